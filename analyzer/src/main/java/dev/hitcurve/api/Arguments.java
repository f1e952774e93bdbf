package dev.hitcurve.api;

import dev.hitcurve.cli.option.Converters;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;

/**
 * Settings, kept as the command line's arguments and read by its parser, so that the two cannot
 * differ in a default or a check.
 */
record Arguments(List<String> words) {
  static final Arguments NONE = new Arguments(List.of());

  /** In place of any earlier value. */
  Arguments with(String flag, Object value) {
    return new Arguments(words.stream().filter(word -> !word.startsWith(flag + "=")).toList())
        .plus(flag, value);
  }

  /** Beside any earlier values. */
  Arguments plus(String flag, Object value) {
    return new Arguments(
        Stream.concat(words.stream(), Stream.of(flag + "=" + text(value))).toList());
  }

  static String text(Object value) {
    if (value instanceof Duration time) {
      return time.toNanos() + "ns";
    }
    return value instanceof Double number && Double.isFinite(number)
        ? BigDecimal.valueOf(number).toPlainString()
        : value.toString();
  }

  /** Sets the fields of an object with options. */
  <T> T into(T options) {
    var parser =
        new CommandLine(options).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    Converters.registerIn(parser);
    try {
      parser.parseArgs(words.toArray(String[]::new));
      return options;
    } catch (CommandLine.ParameterException e) {
      throw new IllegalArgumentException(
          MethodNames.in(
              String.valueOf(e.getMessage())
                  .replaceFirst("option '(--[a-z-]+)'( \\(\\S+\\))?", "$1")));
    }
  }
}
