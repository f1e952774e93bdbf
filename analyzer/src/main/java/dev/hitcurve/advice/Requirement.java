package dev.hitcurve.advice;

import dev.hitcurve.model.StreamKind;
import dev.hitcurve.support.Units;
import dev.hitcurve.support.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A condition for a build pipeline, such as {@code users:hit-rate>=0.9}.
 *
 * @param stream null for every cache
 */
public record Requirement(
    String text, @Nullable String stream, Metric figure, String comparison, double bound) {
  private static final Pattern FORM =
      Pattern.compile("(?:(.+):)?\\s*([a-z-]+)\\s*([<>]=?)([^:]+)", Pattern.DOTALL);

  /** Keeps 0.3 - 0.1 from being less than 0.2. */
  private static final double ROUNDING = 1e-12;

  /**
   * How one stream fared. One that is missing, or lacks the figure, fails: a pipeline must not pass
   * because a cache was renamed.
   *
   * @param stream null if the trace has no lookups in such a stream
   */
  public record Outcome(Requirement requirement, String trace, @Nullable StreamAnalysis stream) {
    public @Nullable Double value() {
      return stream == null ? null : requirement.figure.in(stream).orElse(null);
    }

    public boolean met() {
      Double value = value();
      return value != null && requirement.holdsFor(value);
    }
  }

  public static Requirement parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      throw new UsageException(
          "'"
              + text
              + "' is not a requirement, such as 'users:hit-rate>=0.9'; the shell needs the quotes");
    }
    Metric figure =
        Stream.of(Metric.values())
            .filter(each -> each.label().equals(parts.group(2)))
            .findFirst()
            .orElseThrow(
                () ->
                    new UsageException(
                        "unknown figure '"
                            + parts.group(2)
                            + "'; choose from "
                            + Stream.of(Metric.values())
                                .map(Metric::label)
                                .collect(Collectors.joining(", "))));
    String bound = parts.group(4);
    return new Requirement(
        text,
        "*".equals(parts.group(1)) ? null : parts.group(1),
        figure,
        parts.group(3),
        figure.isRate() ? Units.fraction(bound) : count(bound));
  }

  public List<Outcome> check(List<TraceAnalysis> traces) {
    List<Outcome> outcomes = new ArrayList<>();
    for (TraceAnalysis trace : traces) {
      List<StreamAnalysis> streams =
          trace.streams().stream()
              .filter(
                  each ->
                      stream == null
                          ? each.stream().kind() == StreamKind.CACHE && !each.mustKeepAll()
                          : each.stream()
                              .description()
                              .names(each.stream().name())
                              .contains(stream))
              .toList();
      streams.forEach(each -> outcomes.add(new Outcome(this, trace.trace(), each)));
      if (streams.isEmpty()) {
        outcomes.add(new Outcome(this, trace.trace(), null));
      }
    }
    return outcomes;
  }

  private boolean holdsFor(double value) {
    if (Math.abs(value - bound) <= ROUNDING) {
      return comparison.endsWith("=");
    }
    return comparison.startsWith(">") == (value > bound);
  }

  private static double count(String text) {
    Units.Amount amount = Units.Amount.parse(text, "a plain number");
    if (!amount.unit().isEmpty()) {
      throw new UsageException("'" + text + "' is not a plain number");
    }
    return (double) amount.count();
  }
}
