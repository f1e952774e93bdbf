package dev.hitcurve.library.entry;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** Pieces of the lines to paste. */
public final class JavaSource {
  private static final List<TimeUnit> UNITS =
      List.of(
          TimeUnit.HOURS,
          TimeUnit.MINUTES,
          TimeUnit.SECONDS,
          TimeUnit.MILLISECONDS,
          TimeUnit.NANOSECONDS);

  private JavaSource() {}

  public static String literal(long number) {
    return String.format(Locale.ROOT, "%,d", number).replace(',', '_')
        + (number > Integer.MAX_VALUE ? "L" : "");
  }

  public static String duration(long nanos) {
    TimeUnit unit =
        UNITS.stream().filter(each -> nanos % each.toNanos(1) == 0).findFirst().orElseThrow();
    return "Duration.of" + unit.toChronoUnit() + "(" + literal(nanos / unit.toNanos(1)) + ")";
  }

  public static String string(String text) {
    var literal = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char each = text.charAt(i);
      if (each == '"' || each == '\\') {
        literal.append('\\').append(each);
      } else if (each < ' ') {
        // A Unicode escape of a line's end would end the line.
        literal.append("\\%03o".formatted((int) each));
      } else {
        literal.append(each > '~' ? "\\u%04x".formatted((int) each) : each);
      }
    }
    return literal.append('"').toString();
  }
}
