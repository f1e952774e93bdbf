package dev.hitcurve.report.form;

import dev.hitcurve.replay.StreamSummary;
import dev.hitcurve.replay.result.Accuracy;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.replay.size.Capacity;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** Numbers as people read them, the same in every locale. */
public final class Numbers {
  private static final List<String> BYTE_UNITS =
      List.of("B", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB");
  private static final MathContext THREE_DIGITS = new MathContext(3);

  private Numbers() {}

  public static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  public static String count(long count, String one, String many) {
    return count(count) + " " + (count == 1 ? one : many);
  }

  /** Never rounds to 0% or 100%, which would say "none" or "all". */
  public static String percent(double fraction) {
    if (fraction > 0 && fraction < 0.0005) {
      return "<0.1%";
    }
    return fraction >= 0.9995 && fraction < 1
        ? ">99.9%"
        : String.format(Locale.ROOT, "%.1f%%", 100 * fraction);
  }

  /** The hit rate, marked if it is a bound or comes from a sample. */
  public static String hitRate(Result result) {
    Accuracy accuracy = result.accuracy();
    String band =
        accuracy.sampled()
            ? String.format(Locale.ROOT, "±%.1f", Math.ceil(1000 * accuracy.errorBand()) / 10)
            : "";
    return mark(accuracy) + percent(result.hitRate()) + band + (accuracy.tooThin() ? "?" : "");
  }

  /** What goes before an estimated count. */
  public static String about(boolean estimated) {
    return estimated ? "~" : "";
  }

  public static String bytes(double bytes) {
    int unit = 0;
    double amount = bytes;
    for (; amount >= 1024 && unit + 1 < BYTE_UNITS.size(); unit++) {
      amount /= 1024;
    }
    return (amount >= 1000 ? count(Math.round(amount)) : threeDigits(amount))
        + " "
        + BYTE_UNITS.get(unit);
  }

  public static String duration(double nanos) {
    String[] units = {"ns", "µs", "ms", "s", "min", "h", "d"};
    int[] perNext = {1000, 1000, 1000, 60, 60, 24};
    int unit = 0;
    double amount = nanos;
    for (; unit < perNext.length && amount >= perNext[unit] * (unit < 3 ? 0.9995 : 2); unit++) {
      amount /= perNext[unit];
    }
    return threeDigits(amount) + " " + units[unit];
  }

  /** A size with its unit, for a sentence. */
  public static String size(StreamSummary stream, Capacity capacity) {
    long limit = capacity.limit();
    return switch (stream.unit(capacity)) {
      case ENTRIES -> count(limit, "entry", "entries");
      case PAGES -> count(limit, "page", "pages") + " (" + mebibytes(stream, limit) + ")";
      case BYTES -> bytes((double) limit);
      case WEIGHT -> "a weight of " + count(limit);
    };
  }

  /** A size for a table's column. */
  public static String shortSize(StreamSummary stream, Capacity capacity) {
    return switch (stream.unit(capacity)) {
      case ENTRIES, WEIGHT -> count(capacity.limit());
      case PAGES -> count(capacity.limit()) + " (" + mebibytes(stream, capacity.limit()) + ")";
      case BYTES -> bytes((double) capacity.limit());
    };
  }

  /** Sizes of which some count entries and some weight all get their unit. */
  public static Function<Capacity, String> sizesInAColumn(
      StreamSummary stream, Collection<Capacity> sizes) {
    boolean mixed = sizes.stream().map(stream::unit).distinct().count() > 1;
    return size -> mixed ? size(stream, size) : shortSize(stream, size);
  }

  public static String threeDigits(double amount) {
    return new BigDecimal(amount).round(THREE_DIGITS).stripTrailingZeros().toPlainString();
  }

  private static String mebibytes(StreamSummary stream, long pages) {
    double amount = (double) pages * stream.pageBytes() / (1 << 20);
    if (amount < 1) {
      return bytes((double) pages * stream.pageBytes());
    }
    return (amount >= 1000 ? count(Math.round(amount)) : threeDigits(amount)) + " MiB";
  }

  private static String mark(Accuracy accuracy) {
    return (accuracy.upperBound() ? "≤" : "") + about(accuracy.sampled());
  }
}
