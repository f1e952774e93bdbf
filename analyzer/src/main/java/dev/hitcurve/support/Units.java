package dev.hitcurve.support;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads amounts as people type them. */
public final class Units {
  private static final Pattern AMOUNT =
      Pattern.compile("(\\d[\\d_]*(?:\\.\\d+)?|\\.\\d+) ?([a-zµ%]*)");
  private static final String PREFIXES = "kmgtp";
  private static final Map<String, Long> NANOS =
      Map.of(
          "ns", 1L,
          "us", 1_000L,
          "µs", 1_000L,
          "ms", 1_000_000L,
          "s", TimeUnit.SECONDS.toNanos(1),
          "m", TimeUnit.MINUTES.toNanos(1),
          "min", TimeUnit.MINUTES.toNanos(1),
          "h", TimeUnit.HOURS.toNanos(1),
          "d", TimeUnit.DAYS.toNanos(1));
  private static final BigDecimal LARGEST = BigDecimal.valueOf(1L << 60);

  /** A number of 0 or more, and the unit after it in lower case. */
  public record Amount(String text, BigDecimal number, String unit) {
    public static Amount parse(String text, String expected) {
      Matcher parts = AMOUNT.matcher(text.strip().toLowerCase(Locale.ROOT));
      if (!parts.matches()) {
        throw new UsageException("'" + text + "' is not " + expected);
      }
      return new Amount(text, new BigDecimal(parts.group(1).replace("_", "")), parts.group(2));
    }

    /** The number, which must be whole. */
    public long count() {
      if (number.stripTrailingZeros().scale() > 0) {
        throw new UsageException("'" + text + "' is not a whole number");
      }
      return times(BigDecimal.ONE);
    }

    private long times(BigDecimal factor) {
      BigDecimal product = number.multiply(factor);
      if (product.compareTo(LARGEST) > 0) {
        throw new UsageException("'" + text + "' is too large");
      }
      return product.longValue();
    }
  }

  private Units() {}

  /** KiB and MiB are powers of 1,024, KB and MB of 1,000. A plain number is bytes. */
  public static long bytes(String text) {
    Amount amount = Amount.parse(text, "a number of bytes, such as 4KiB or 1.5GB");
    String unit = amount.unit();
    if (unit.isEmpty() || unit.equals("b")) {
      return amount.count();
    }
    if (!unit.matches("[" + PREFIXES + "](i|ib|b)")) {
      throw new UsageException(
          "'" + text + "' has an unclear unit; write B, KiB, MiB, GiB, KB, MB or GB");
    }
    int power = PREFIXES.indexOf(unit.charAt(0)) + 1;
    return amount.times(BigDecimal.valueOf(unit.charAt(1) == 'i' ? 1024 : 1000).pow(power));
  }

  public static long nanos(String text) {
    String expected = "a time with a unit, such as 500ms, 30s, 5m, 2h or 1d";
    Amount amount = Amount.parse(text, expected);
    Long factor =
        amount.number().signum() == 0 && amount.unit().isEmpty()
            ? (Long) 0L
            : NANOS.get(amount.unit());
    if (factor == null) {
      throw new UsageException("'" + text + "' is not " + expected);
    }
    return amount.times(BigDecimal.valueOf(factor));
  }

  /** Reads {@code 0.95} or {@code 95%}. */
  public static double fraction(String text) {
    String expected = "a fraction from 0 to 1, such as 0.95 or 95%";
    Amount amount = Amount.parse(text, expected);
    boolean percent = amount.unit().equals("%");
    double value = amount.number().movePointLeft(percent ? 2 : 0).doubleValue();
    if (value > 1 || !(percent || amount.unit().isEmpty())) {
      throw new UsageException("'" + text + "' is not " + expected);
    }
    return value;
  }

  /** A time since a trace began, as {@link #nanos} reads it, to a tenth of a second. */
  public static String clock(long nanos) {
    return BigDecimal.valueOf(nanos, 9)
            .setScale(1, RoundingMode.HALF_UP)
            .stripTrailingZeros()
            .toPlainString()
        + "s";
  }
}
