package dev.hitcurve.agent.output;

import dev.hitcurve.agent.support.ThisProcess;
import java.io.File;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** The names that {@code out=} stands for. */
final class TraceNames {
  private static final char NUMBERS = '\0';
  private static final String PART_ZEROS = "000000";

  final File directory;

  /** The last name, as the user gave it. */
  final String pattern;

  /** The pattern with {@link #NUMBERS} wherever the agent may put some. */
  private final String shape;

  TraceNames(String out) {
    File given = new File(out).getAbsoluteFile();
    String parent = given.getParent();
    String own = new File(out).getParent();
    // The working directory's name is no pattern.
    directory =
        own == null
            ? new File(parent == null ? File.separator : parent)
            : new File(expand(own)).getAbsoluteFile();
    pattern = given.getName();
    String numbers = String.valueOf(NUMBERS);
    shape = withSuffix(pattern, numbers).replace("%p", numbers).replace("%t", numbers);
  }

  /** The file of a recording that does not roll. */
  File single() {
    return new File(directory, expand(pattern));
  }

  /** These sort by time, and no name comes again when its file has been deleted. */
  File part(long number) {
    String digits = Long.toString(number);
    String padded = PART_ZEROS.substring(Math.min(PART_ZEROS.length(), digits.length())) + digits;
    String suffix = (pattern.contains("%t") ? "-" : "-%t-") + padded;
    return new File(directory, expand(withSuffix(pattern, suffix)));
  }

  /** Another name for a file whose own is taken, counted from 1. */
  static File alternative(File wanted, int attempt) {
    String suffix = "-" + ThisProcess.pid() + (attempt == 1 ? "" : "-" + attempt);
    return new File(wanted.getParentFile(), withSuffix(wanted.getName(), suffix));
  }

  /** Whether an agent may have chosen the name that this text ends with. Safe in a hook. */
  boolean fits(String text, int from) {
    return fits(text, from, 0);
  }

  private boolean fits(String text, int from, int shapeFrom) {
    int at = from;
    for (int i = shapeFrom; i < shape.length(); i++, at++) {
      if (shape.charAt(i) == NUMBERS) {
        for (; !fits(text, at, i + 1); at++) {
          if (at == text.length() || "0123456789-".indexOf(text.charAt(at)) < 0) {
            return false;
          }
        }
        return true;
      } else if (at == text.length() || text.charAt(at) != shape.charAt(i)) {
        return false;
      }
    }
    return at == text.length();
  }

  private static String expand(String pattern) {
    String name = pattern.replace("%p", Long.toString(ThisProcess.pid()));
    if (name.contains("%t")) {
      DateTimeFormatter format = DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT);
      // Asking for the local zone would fix it before the application could set user.timezone.
      name = name.replace("%t", format.format(LocalDateTime.now(ZoneOffset.UTC)));
    }
    return name;
  }

  private static String withSuffix(String name, String suffix) {
    int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
    return name.substring(0, dot) + suffix + name.substring(dot);
  }
}
