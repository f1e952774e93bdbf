package dev.hitcurve.report.wording;

import dev.hitcurve.advice.Provenance;
import dev.hitcurve.advice.StreamAnalysis;
import dev.hitcurve.advice.TraceAnalysis;
import dev.hitcurve.model.Description;
import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.trace.Attributes;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says which caches are a dependency's, and what that means for the advice. */
public final class OriginText {
  private static final int MOST_ARTIFACTS = 5;

  private OriginText() {}

  /** Null if the cache is the user's to change. */
  public static @Nullable String ownership(Description stream) {
    var provenance = new Provenance(stream);
    String artifact = provenance.setInside();
    if (artifact == null) {
      return null;
    }
    return provenance.builtInside() == null
        ? "Its class is from the dependency %s, so set its size where your code builds it."
            .formatted(artifact)
        : "This cache belongs to the dependency %s, so there is no line to paste: look for a setting of that library."
            .formatted(artifact);
  }

  /** Where the cache was built, and from which of the user's own lines; null if unknown. */
  public static @Nullable String place(Description stream) {
    String builtAt = stream.text(Attributes.BUILT_AT);
    String dependency = new Provenance(stream).dependency();
    String userFrame = stream.text(Attributes.USER_FRAME);
    // Without a dependency, only a proxy or a generated class stands before the user's frame.
    if (builtAt == null || (userFrame != null && stream.text(Attributes.DEPENDENCY) == null)) {
      return userFrame == null ? null : "Reached from your " + userFrame;
    }
    return "Built at "
        + builtAt
        + (dependency == null ? "" : " in " + dependency)
        + (dependency == null || userFrame == null ? "" : ", reached from your " + userFrame);
  }

  /** The one line for all small caches of dependencies; null if there are none. */
  public static @Nullable String folded(TraceAnalysis analysis) {
    List<StreamAnalysis> streams = analysis.streams().stream().filter(analysis::folds).toList();
    if (streams.isEmpty()) {
      return null;
    }
    Map<String, Long> counts = new TreeMap<>();
    for (StreamAnalysis stream : streams) {
      String artifact = new Provenance(stream.stream().description()).dependency();
      counts.merge(Objects.requireNonNull(artifact), 1L, Long::sum);
    }
    String artifacts =
        counts.entrySet().stream()
            .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
            .limit(MOST_ARTIFACTS)
            .map(entry -> (counts.size() == 1 ? "" : entry.getValue() + " in ") + entry.getKey())
            .collect(Collectors.joining(", "));
    return "Not shown: %s inside dependencies (%s%s). --json lists every stream, and --stream NAME shows one."
        .formatted(
            Numbers.count(streams.size(), "small cache", "small caches"),
            artifacts,
            counts.size() > MOST_ARTIFACTS ? ", and others" : "");
  }
}
