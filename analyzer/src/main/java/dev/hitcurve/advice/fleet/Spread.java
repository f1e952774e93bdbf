package dev.hitcurve.advice.fleet;

import dev.hitcurve.advice.Metric;
import dev.hitcurve.advice.StreamAnalysis;
import dev.hitcurve.advice.TraceAnalysis;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How the streams of one name differ between the traces of a service. */
public record Spread(List<StreamAnalysis> streams) {
  /** The extremes and the middle of a figure, over the traces that have it. */
  public record Range(double least, double median, double most) {}

  /** One for each name that is in more than one trace. */
  public static List<Spread> of(List<TraceAnalysis> traces) {
    return traces.stream()
        .flatMap(trace -> trace.streams().stream())
        .sorted(StreamAnalysis.BY_IMPORTANCE)
        .collect(
            Collectors.groupingBy(
                stream -> List.of(stream.stream().name(), stream.unit()),
                LinkedHashMap::new,
                Collectors.toUnmodifiableList()))
        .values()
        .stream()
        .filter(streams -> streams.size() > 1)
        .map(Spread::new)
        .toList();
  }

  public String name() {
    return streams.get(0).stream().name();
  }

  public @Nullable Range of(Metric figure) {
    return of(figure::in);
  }

  public @Nullable Range of(Function<StreamAnalysis, Optional<Double>> figure) {
    List<Double> values = streams.stream().map(figure).flatMap(Optional::stream).sorted().toList();
    int count = values.size();
    return count == 0
        ? null
        : new Range(
            values.get(0),
            (values.get((count - 1) / 2) + values.get(count / 2)) / 2,
            values.get(count - 1));
  }
}
