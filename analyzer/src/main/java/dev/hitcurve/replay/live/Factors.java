package dev.hitcurve.replay.live;

import java.math.BigDecimal;
import java.util.List;

/** The multiples of a cache's size that are replayed. */
public final class Factors {
  public static final List<Double> ALL = List.of(0.25, 0.5, 1.0, 2.0, 4.0, 8.0);
  public static final int COUNT = ALL.size();

  /** The index of the cache's own size. */
  public static final int TODAY = ALL.indexOf(1.0);

  private Factors() {}

  /** Without a needless fraction, as in {@code 0.5} and {@code 2}. */
  public static String label(int index) {
    return BigDecimal.valueOf(ALL.get(index)).stripTrailingZeros().toPlainString();
  }
}
