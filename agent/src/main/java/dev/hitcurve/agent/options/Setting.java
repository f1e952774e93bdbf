package dev.hitcurve.agent.options;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** One {@code name=value} of the option string, and the ways to read its value. */
record Setting(String name, String value) {
  private static final String[] TIME_UNITS = {"ms", "s", "m", "h", "d"};
  private static final double[] TIME_SCALES = {1e6, 1e9, 60e9, 3600e9, 86_400e9};
  private static final String[] SIZE_UNITS = {
    "", "b", "k", "kib", "m", "mib", "g", "gib", "t", "tib", "kb", "mb", "gb", "tb"
  };
  private static final double[] SIZE_SCALES = {
    1, 1, 0x1p10, 0x1p10, 0x1p20, 0x1p20, 0x1p30, 0x1p30, 0x1p40, 0x1p40, 1e3, 1e6, 1e9, 1e12
  };

  /** Splits at commas, except those inside a glob's braces. */
  static List<Setting> split(String text) {
    List<Setting> settings = new ArrayList<>();
    int start = 0;
    int depth = 0;
    for (int i = 0; i <= text.length(); i++) {
      if (i == text.length() || (text.charAt(i) == ',' && depth == 0)) {
        if (i > start) {
          settings.add(of(text.substring(start, i)));
        }
        start = i + 1;
      } else if (text.charAt(i) == '{' && text.indexOf('}', i) > 0) {
        depth++;
      } else if (text.charAt(i) == '}' && depth > 0) {
        depth--;
      }
    }
    return settings;
  }

  private static Setting of(String text) {
    int equals = text.indexOf('=');
    return equals < 0
        ? new Setting(text, "")
        : new Setting(text.substring(0, equals), text.substring(equals + 1));
  }

  BadOptionException bad(String problem) {
    return new BadOptionException(value.isEmpty() ? name : name + "=" + value, problem);
  }

  String text() throws BadOptionException {
    if (value.isEmpty()) {
      throw bad("it needs a value");
    }
    return value;
  }

  String oneOf(String... choices) throws BadOptionException {
    if (!Arrays.asList(choices).contains(value)) {
      throw bad("expected " + String.join(" or ", choices));
    }
    return value;
  }

  Glob glob() throws BadOptionException {
    try {
      return new Glob(text());
    } catch (IllegalArgumentException e) {
      throw bad("the pattern has a bracket or brace that is empty or not closed");
    }
  }

  int permissions() throws BadOptionException {
    try {
      int bits = Integer.parseUnsignedInt(value, 8);
      if ((bits & ~0777) == 0 && (bits & 0600) == 0600) {
        return bits;
      }
    } catch (NumberFormatException e) {
      // It gets the same answer as a number that is out of range.
    }
    throw bad("expected octal permissions that let the owner read and write, such as 644");
  }

  double fraction() throws BadOptionException {
    double fraction = scaled(new String[] {"", "%"}, new double[] {1, 0.01});
    if (!(fraction > 0 && fraction <= 1)) {
      throw bad("expected a rate above 0 and at most 1, such as 0.01");
    }
    return fraction;
  }

  long nanos(long least) throws BadOptionException {
    double nanos = value.equals("0") ? 0 : scaled(TIME_UNITS, TIME_SCALES);
    if (!(nanos >= least)) {
      throw bad("expected a time such as 500ms, 60s, 5m or 2h");
    }
    return (long) nanos;
  }

  long bytes(long least) throws BadOptionException {
    double bytes = scaled(SIZE_UNITS, SIZE_SCALES);
    if (!(bytes >= least)) {
      throw bad("expected a size of at least " + (least >> 10) + "KiB, such as 500MiB");
    }
    return (long) bytes;
  }

  /** The number times its unit, or NaN. */
  private double scaled(String[] units, double[] scales) {
    int end = value.length();
    while (end > 0 && (value.charAt(end - 1) < '0' || value.charAt(end - 1) > '9')) {
      end--;
    }
    int unit = Arrays.asList(units).indexOf(value.substring(end).toLowerCase(Locale.ROOT));
    try {
      return unit < 0 ? Double.NaN : Double.parseDouble(value.substring(0, end)) * scales[unit];
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}
