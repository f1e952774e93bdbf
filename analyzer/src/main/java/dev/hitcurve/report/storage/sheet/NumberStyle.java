package dev.hitcurve.report.storage.sheet;

import dev.hitcurve.report.form.Numbers;
import java.util.Locale;

/** How a figure is written for people. */
public enum NumberStyle {
  COUNT,
  BYTES,
  FRACTION,
  NANOS,
  SECONDS,
  DOLLARS,
  TIMES;

  private static final double YEAR_SECONDS = 365 * 86_400;
  private static final int LONGEST_YEARS = 100;

  public String format(double value) {
    return switch (this) {
      case COUNT -> Numbers.count(Math.round(value));
      case BYTES -> Numbers.bytes(value);
      case FRACTION -> Numbers.percent(value);
      case NANOS -> Numbers.duration(value);
      case SECONDS ->
          value < YEAR_SECONDS ? Numbers.duration(1e9 * value) : years(value / YEAR_SECONDS);
      case DOLLARS ->
          "$"
              + (value >= 1 && value < 100
                  ? String.format(Locale.ROOT, "%.2f", value)
                  : number(value));
      case TIMES -> number(value) + "×";
    };
  }

  public static String number(double value) {
    return value >= 100 ? Numbers.count(Math.round(value)) : Numbers.threeDigits(value);
  }

  private static String years(double years) {
    return years > LONGEST_YEARS
        ? ">" + LONGEST_YEARS + " years"
        : Numbers.threeDigits(years) + " years";
  }
}
