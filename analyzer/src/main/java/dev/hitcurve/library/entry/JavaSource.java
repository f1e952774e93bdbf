package dev.hitcurve.library.entry;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** Pieces of the lines to paste. */
final class JavaSource {
  private static final List<TimeUnit> UNITS =
      List.of(
          TimeUnit.HOURS,
          TimeUnit.MINUTES,
          TimeUnit.SECONDS,
          TimeUnit.MILLISECONDS,
          TimeUnit.NANOSECONDS);

  private JavaSource() {}

  static String literal(long number) {
    return String.format(Locale.ROOT, "%,d", number).replace(',', '_')
        + (number > Integer.MAX_VALUE ? "L" : "");
  }

  static String duration(long nanos) {
    TimeUnit unit =
        UNITS.stream().filter(each -> nanos % each.toNanos(1) == 0).findFirst().orElseThrow();
    return "Duration.of" + unit.toChronoUnit() + "(" + literal(nanos / unit.toNanos(1)) + ")";
  }
}
