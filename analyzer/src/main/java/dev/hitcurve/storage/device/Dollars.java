package dev.hitcurve.storage.device;

import dev.hitcurve.support.Units;
import dev.hitcurve.support.UsageException;

/** Reads a price. */
public final class Dollars {
  private static final double LEAST = 1e-9;
  private static final double MOST = 1e15;

  private Dollars() {}

  public static double parse(String text) {
    String expected = "a price in dollars above 0, such as 120 or 0.5";
    Units.Amount amount = Units.Amount.parse(text.strip().replaceFirst("^\\$", ""), expected);
    double dollars = amount.number().doubleValue();
    if (!amount.unit().isEmpty() || dollars < LEAST || dollars > MOST) {
      throw new UsageException("'" + text + "' is not " + expected);
    }
    return dollars;
  }
}
