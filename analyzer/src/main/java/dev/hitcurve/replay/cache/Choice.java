package dev.hitcurve.replay.cache;

import dev.hitcurve.support.UsageException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * A choice with numeric parameters, written {@code name:parameter=value:parameter=value}.
 *
 * @param label as the user wrote it
 * @param parameters every parameter of the choice, given or by default
 */
public record Choice(String name, String label, Map<String, Double> parameters) {
  /** A parameter, its default, and the range it must be in. */
  public record Parameter(String name, double byDefault, double least, double most, boolean whole) {
    public static Parameter fraction(String name, double byDefault) {
      return new Parameter(name, byDefault, 0, 1, false);
    }

    public static Parameter whole(String name, long byDefault, long least, long most) {
      return new Parameter(name, (double) byDefault, (double) least, (double) most, true);
    }

    /** A switch, which is 1 when on, 0 when off, and -1 when not given. */
    public static Parameter onOrOff(String name) {
      return new Parameter(name, -1, 0, 1, true);
    }

    private double parse(String text, String label) {
      if (equals(onOrOff(name))) {
        int value = List.of("off", "on").indexOf(text);
        if (value < 0) {
          throw new UsageException(label + ": " + name + " must be on or off");
        }
        return value;
      }
      double value =
          text.matches(whole ? "\\d+" : "\\d*\\.?\\d+") ? Double.parseDouble(text) : Double.NaN;
      if (value >= least && value <= most) {
        return value;
      }
      throw new UsageException(
          String.format(
              Locale.ROOT,
              "%s: %s must be a %s from %.0f to %.0f",
              label,
              name,
              whole ? "whole number" : "number",
              least,
              most));
    }
  }

  /** {@code kind} says in messages what is being chosen. */
  public static Choice parse(String text, String kind, Map<String, List<Parameter>> choices) {
    String label = text.strip().toLowerCase(Locale.ROOT);
    String[] parts = label.split(":", -1);
    List<Parameter> known = choices.get(parts[0]);
    if (known == null) {
      throw new UsageException(
          "unknown %s '%s'; choose from %s"
              .formatted(kind, parts[0], String.join(", ", choices.keySet())));
    }
    Map<String, Double> values = new HashMap<>();
    known.forEach(parameter -> values.put(parameter.name, parameter.byDefault));
    for (int i = 1; i < parts.length; i++) {
      String[] pair = parts[i].split("=", 2);
      Parameter parameter = find(known, pair[0], parts[0]);
      values.put(parameter.name, parameter.parse(pair.length == 2 ? pair[1] : "", label));
    }
    return new Choice(parts[0], label, Map.copyOf(values));
  }

  private static Parameter find(List<Parameter> known, String name, String choice) {
    for (Parameter parameter : known) {
      if (parameter.name.equals(name)) {
        return parameter;
      }
    }
    String names = known.stream().map(Parameter::name).collect(Collectors.joining(", "));
    throw new UsageException(
        "%s has no parameter '%s'; it takes %s"
            .formatted(choice, name, known.isEmpty() ? "none" : names));
  }

  public double parameter(String parameterName) {
    return Objects.requireNonNull(parameters.get(parameterName), parameterName);
  }
}
