package dev.hitcurve.storage;

import dev.hitcurve.model.References;
import dev.hitcurve.model.Trace;
import dev.hitcurve.replay.ReplayWarnings;
import dev.hitcurve.replay.Simulator;
import dev.hitcurve.replay.SizeGrid;
import dev.hitcurve.replay.Sweep;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.linux.Linux;
import dev.hitcurve.replay.play.Conditions;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.policy.PolicyType;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.replay.size.Size;
import dev.hitcurve.storage.cost.Workload;
import dev.hitcurve.storage.device.Hardware;
import dev.hitcurve.storage.tier.FlashAnalysis;
import dev.hitcurve.storage.tier.TierAnalysis;
import dev.hitcurve.storage.tier.TierPlan;
import dev.hitcurve.support.UsageException;
import dev.hitcurve.support.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Everything that {@code storage} says about the streams of one trace. */
public record TraceStorageAnalysis(
    String trace, List<StorageAnalysis> streams, List<String> warnings) {
  /**
   * What to work out.
   *
   * @param policy of the single cache; null for linux over files, and LRU elsewhere
   * @param sizes of that cache; a {@link SizeGrid} when empty
   * @param topics those beyond the recommendation and the sizes
   */
  public record Request(
      @Nullable PolicySpec policy,
      List<Size> sizes,
      List<Long> pageSizes,
      TierPlan plan,
      Hardware hardware,
      Conditions conditions,
      Set<StorageTopic> topics) {}

  public static TraceStorageAnalysis of(Trace trace, Request request, Workers workers) {
    List<String> warnings = new ArrayList<>(trace.warnings());
    List<StorageAnalysis> streams = new ArrayList<>();
    for (References stream : streamsWithRequests(trace)) {
      try (var simulator = new Simulator(stream, request.conditions())) {
        if (simulator.ceiling().references() == 0
            && (stream.counts().lookups() > 0 || simulator.warmupEnd() == stream.steps().count())) {
          warnings.add(stream.name() + " is left out, as the warm-up takes all its references");
          continue;
        }
        Workload workload = Workload.of(simulator);
        workload
            .assumption()
            .ifPresent(assumption -> warnings.add(stream.name() + ": " + assumption));
        if (request.plan().promotion().leastLifeNanos() > 0
            && simulator.expiry().afterWrite() == Expiry.NEVER) {
          warnings.add(
              stream.name()
                  + ": nothing expires after a write, so --min-life has no effect; --ttl gives a lifetime");
        }
        StorageAnalysis analysis = analyze(workload, request, workers);
        List<Result> results =
            analysis.cost().points().stream().map(point -> point.load().result()).toList();
        warnings.addAll(
            ReplayWarnings.of(simulator, List.of(new Sweep(analysis.policy(), results))));
        streams.add(analysis);
      }
    }
    if (streams.isEmpty()) {
      throw new UsageException("--warmup takes all the references of " + trace.name());
    }
    return new TraceStorageAnalysis(trace.name(), List.copyOf(streams), List.copyOf(warnings));
  }

  private static StorageAnalysis analyze(Workload workload, Request request, Workers workers) {
    PolicySpec policy =
        Objects.requireNonNullElse(
            request.policy(), Linux.serves(workload.stream()) ? PolicySpec.LINUX : PolicySpec.LRU);
    Capacity ram = workload.capacity(workload.bytes(request.plan().ram()));
    if (ram.weighted() && policy.type().kind() == PolicyType.Kind.OPTIMAL) {
      throw new UsageException(
          "belady gives only a bound where objects differ in size, which cannot be priced");
    }
    List<Capacity> sizes =
        request.sizes().isEmpty()
            ? apart(SizeGrid.of(workload.simulator(), ram.weighted()), ram)
            : request.sizes().stream()
                .map(size -> workload.capacity(workload.bytes(size)))
                .toList();
    Hardware hardware = request.hardware();
    Set<StorageTopic> topics = request.topics();
    FlashAnalysis flash =
        topics.contains(StorageTopic.DESIGNS)
            ? FlashAnalysis.of(workload, request.plan(), hardware.flash(), workers)
            : null;
    TierAnalysis tiers =
        topics.contains(StorageTopic.TIERS)
            ? TierAnalysis.of(
                workload,
                policy,
                request.plan(),
                topics.contains(StorageTopic.BUDGET),
                hardware,
                workers)
            : null;
    List<Long> pageSizes =
        topics.contains(StorageTopic.PAGE_SIZES) ? request.pageSizes() : List.of();
    StorageAnalysis analysis =
        StorageAnalysis.of(workload, policy, sizes, ram, pageSizes, hardware, workers);
    return analysis.with(
        Recommendation.of(workload, policy, analysis.cost(), hardware, workers), tiers, flash);
  }

  /** Pages that are only written keep a device busy too. */
  private static List<References> streamsWithRequests(Trace trace) {
    List<References> found =
        trace.streams().stream()
            .filter(
                stream ->
                    stream.counts().lookups() > 0
                        || (stream.files() != null && stream.counts().puts() > 0))
            .toList();
    return found.isEmpty() ? trace.streamsWithLookups() : found;
  }

  /** Without the round sizes that would repeat the row of the largest or of the chosen size. */
  private static List<Capacity> apart(List<Capacity> grid, Capacity chosen) {
    Capacity largest = grid.get(grid.size() - 1);
    return grid.stream()
        .filter(size -> size.equals(largest) || !(isNear(size, largest) || isNear(size, chosen)))
        .toList();
  }

  private static boolean isNear(Capacity one, Capacity other) {
    return Math.abs(one.limit() - other.limit()) < other.limit() / 50;
  }
}
