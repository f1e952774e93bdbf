package dev.hitcurve.advice.fleet;

import dev.hitcurve.advice.AnalysisRequest;
import dev.hitcurve.advice.StreamAnalysis;
import dev.hitcurve.advice.TraceAnalysis;
import dev.hitcurve.advice.basis.CacheModel;
import dev.hitcurve.advice.basis.Outlook;
import dev.hitcurve.advice.sizing.OperatingPoint;
import dev.hitcurve.model.Trace;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.support.InputException;
import dev.hitcurve.support.Workers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Two traces of one application, from before and after a change.
 *
 * @param pairs the streams that both have, caches before files
 */
public record Comparison(TraceAnalysis before, TraceAnalysis after, List<Pair> pairs) {
  /** A smaller change in the hit rate is taken as none. */
  private static final double NOISE = 0.005;

  /**
   * One stream in both traces.
   *
   * @param forecast what the earlier trace predicts for the later size, if only the size changed
   */
  public record Pair(StreamAnalysis before, StreamAnalysis after, @Nullable Double forecast) {
    /** The gain in hit rate; null where either is unknown. */
    public @Nullable Double change() {
      Double from = before.hitRate();
      Double to = after.hitRate();
      return from == null || to == null ? null : (Double) (to - from);
    }

    public boolean changed() {
      Double change = change();
      return change != null && Math.abs(change) >= NOISE;
    }

    /** Whether the later trace has another ceiling, which no change of size explains. */
    public boolean workloadsDiffer() {
      return Math.abs(after.ceilingRate() - before.ceilingRate()) > CacheModel.TOLERANCE;
    }
  }

  /** The later trace comes analyzed, so that only one is in memory at a time. */
  public static Comparison of(
      Trace earlier, TraceAnalysis after, AnalysisRequest request, Workers workers) {
    List<Pair> pairs = new ArrayList<>();
    TraceAnalysis before =
        TraceAnalysis.of(
            earlier,
            request,
            workers,
            (model, stream) ->
                partner(stream, earlier, after)
                    .ifPresent(
                        later ->
                            pairs.add(new Pair(stream, later, forecast(model, stream, later)))));
    if (pairs.isEmpty()) {
      throw new InputException(
          before.trace()
              + " and "
              + after.trace()
              + " have no stream of the same name; 'hitcurve info' lists them");
    }
    pairs.sort(
        Comparator.comparing((Pair pair) -> pair.after.stream().kind())
            .thenComparingDouble(
                pair -> -Math.abs(Objects.requireNonNullElse(pair.change(), 0.0))));
    return new Comparison(before, after, List.copyOf(pairs));
  }

  /** The names of a trace's streams that have no partner in the other. */
  public List<String> onlyIn(TraceAnalysis trace) {
    Set<String> paired =
        pairs.stream()
            .map(pair -> (trace.equals(before) ? pair.before : pair.after).stream().name())
            .collect(Collectors.toSet());
    return trace.streams().stream()
        .map(stream -> stream.stream().name())
        .filter(name -> !paired.contains(name))
        .toList();
  }

  /** An imported trace names its one stream after its file, so there the names need not agree. */
  private static Optional<StreamAnalysis> partner(
      StreamAnalysis stream, Trace earlier, TraceAnalysis after) {
    boolean anyName =
        !earlier.descriptions().isRecorded()
            && earlier.streams().size() == 1
            && after.streams().size() == 1;
    return after.streams().stream()
        .filter(
            later ->
                later.stream().kind() == stream.stream().kind()
                    && (anyName
                        || later.stream()
                            .description()
                            .names(later.stream().name())
                            .contains(stream.stream().name())))
        .min(Comparator.comparing(later -> !later.stream().name().equals(stream.stream().name())));
  }

  private static @Nullable Double forecast(
      CacheModel model, StreamAnalysis before, StreamAnalysis after) {
    OperatingPoint size = after.today();
    boolean alike =
        before.policy().equals(after.policy())
            && before.unit() == after.unit()
            && Expiry.recordedIn(before.stream().description())
                .equals(Expiry.recordedIn(after.stream().description()));
    // A later cache that started cold is still filling, whatever the advice was for.
    Outlook outlook = after.startsWarm() ? model.steady() : model.fromCold();
    return size == null
            || !alike
            || (before.today() != null && before.today().size() == size.size())
        ? null
        : (Double) outlook.hitRate(before.policy(), size.result().capacity());
  }
}
