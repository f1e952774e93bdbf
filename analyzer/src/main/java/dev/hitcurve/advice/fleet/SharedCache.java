package dev.hitcurve.advice.fleet;

import dev.hitcurve.advice.AnalysisRequest;
import dev.hitcurve.advice.basis.CacheModel;
import dev.hitcurve.advice.basis.Horizon;
import dev.hitcurve.advice.basis.Point;
import dev.hitcurve.advice.sizing.Curve;
import dev.hitcurve.advice.sizing.Goal;
import dev.hitcurve.advice.usage.Ledgers;
import dev.hitcurve.input.LoadOptions;
import dev.hitcurve.input.Merge;
import dev.hitcurve.input.TraceLoader;
import dev.hitcurve.input.TraceSource;
import dev.hitcurve.model.References;
import dev.hitcurve.model.StreamKind;
import dev.hitcurve.model.Trace;
import dev.hitcurve.model.step.Spill;
import dev.hitcurve.replay.StreamSummary;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.support.InputException;
import dev.hitcurve.support.Workers;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.SaltIds;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * What one cache would achieve in place of those of the same name in several JVMs.
 *
 * @param separateHitRate what the JVMs saw, taken together
 * @param sameMemory with the sum of their limits, if each has one
 * @param sameHitRate the smallest size that hits as often as they did
 * @param atLeast whether larger sizes than are known would hit more than the ideal one
 * @param simultaneous whether there was a moment at which all of the JVMs were being recorded
 */
public record SharedCache(
    StreamSummary stream,
    int jvms,
    @Nullable Double separateHitRate,
    @Nullable Point sameMemory,
    @Nullable Point sameHitRate,
    @Nullable Point ideal,
    double ceiling,
    Horizon horizon,
    boolean atLeast,
    boolean simultaneous) {

  /** Loads the traces side by side. Fails unless their keys and times can be compared. */
  public static List<Trace> loadAll(List<TraceSource> sources, LoadOptions options, Spill spill) {
    LoadOptions ofEach =
        options.withSample(options.sampleRate(), options.maxKeys() / sources.size());
    List<Trace> traces =
        sources.stream().map(source -> TraceLoader.load(source, ofEach, spill)).toList();
    Trace first = traces.get(0);
    for (Trace trace : traces) {
      String salt = trace.descriptions().recording().text(Attributes.SALT_ID);
      if (salt == null
          || trace.descriptions().recording().text(Attributes.START_EPOCH_MILLIS) == null) {
        throw new InputException(
            "--shared needs traces that the agent recorded, and "
                + trace.name()
                + " does not say when and how its keys were hashed");
      }
      String firstSalt = first.descriptions().recording().text(Attributes.SALT_ID);
      if (!SaltIds.match(salt, Objects.requireNonNull(firstSalt))) {
        throw new InputException(
            "--shared cannot merge %s with %s: they have different salts, so one key has a different hash in each; record every JVM with the same salt="
                .formatted(first.name(), trace.name()));
      }
    }
    return traces;
  }

  private static boolean overlap(List<Trace> traces) {
    return traces.stream().mapToLong(SharedCache::startMillis).max().orElse(0)
        <= traces.stream()
            .mapToLong(
                trace -> startMillis(trace) + TimeUnit.NANOSECONDS.toMillis(trace.durationNanos()))
            .min()
            .orElse(0);
  }

  public static List<SharedCache> of(List<Trace> traces, AnalysisRequest request, Workers workers) {
    long earliest = traces.stream().mapToLong(SharedCache::startMillis).min().orElse(0);
    Map<List<Object>, List<Merge.Part>> namesakes = new LinkedHashMap<>();
    for (Trace trace : traces) {
      long delay = TimeUnit.MILLISECONDS.toNanos(startMillis(trace) - earliest);
      for (References stream : trace.streams()) {
        if (stream.kind() == StreamKind.CACHE
            && !Ledgers.isLedger(stream.description())
            && stream.description().text(Attributes.INSTANCES) == null) {
          namesakes
              .computeIfAbsent(
                  List.of(stream.name(), stream.steps().weighted()), name -> new ArrayList<>())
              .add(new Merge.Part(stream, delay));
        }
      }
    }
    Horizon horizon =
        Objects.requireNonNullElse(
            request.horizon(),
            traces.stream().allMatch(Trace::wholeRun) ? Horizon.RECORDING : Horizon.STEADY);
    List<SharedCache> shared =
        namesakes.values().stream()
            .filter(
                parts ->
                    parts.size() > 1
                        && parts.stream().anyMatch(part -> part.stream().counts().lookups() > 0))
            .map(parts -> merge(parts, overlap(traces), horizon, request, workers))
            .toList();
    if (shared.isEmpty()) {
      throw new InputException(
          "--shared found no cache whose name is in more than one of the traces");
    }
    return shared;
  }

  private static SharedCache merge(
      List<Merge.Part> parts,
      boolean simultaneous,
      Horizon horizon,
      AnalysisRequest request,
      Workers workers) {
    List<References> streams = parts.stream().map(Merge.Part::stream).toList();
    try (var model = new CacheModel(Merge.of(parts), request.conditions())) {
      var curve = new Curve(model, model.under(horizon), workers);
      double ceiling = curve.ceiling();
      Double separate = observedTogether(streams);
      List<Capacity> bounds =
          streams.stream().map(CacheModel::bound).flatMap(Optional::stream).toList();
      long together =
          bounds.stream()
              .mapToLong(Capacity::limit)
              .reduce(0, (sum, limit) -> Math.min(Capacity.MAX_LIMIT, sum + limit));
      return new SharedCache(
          StreamSummary.of(model.simulator),
          parts.size(),
          separate,
          bounds.size() < parts.size() ? null : curve.at(together),
          separate == null ? null : curve.smallestReaching(separate).orElse(null),
          curve.smallestReaching(request.goal().hitRate(ceiling)).orElse(null),
          ceiling,
          horizon,
          horizon == Horizon.STEADY
              && request.goal().target() == null
              && model.steady().risesBeyondReach(model.policy, Goal.DEFAULT.tolerance() / 2),
          simultaneous);
    }
  }

  private static @Nullable Double observedTogether(List<References> streams) {
    double hits = 0;
    double lookups = 0;
    for (References stream : streams) {
      Double observed = stream.sample().observedHitRate();
      if (observed != null) {
        hits += observed * (double) stream.sample().lookups();
        lookups += (double) stream.sample().lookups();
      }
    }
    return lookups == 0 ? null : (Double) (hits / lookups);
  }

  private static long startMillis(Trace trace) {
    return trace.descriptions().recording().number(Attributes.START_EPOCH_MILLIS, 0);
  }
}
