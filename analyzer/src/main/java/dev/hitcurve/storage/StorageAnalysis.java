package dev.hitcurve.storage;

import dev.hitcurve.model.FileLog;
import dev.hitcurve.replay.Simulator;
import dev.hitcurve.replay.SizeGrid;
import dev.hitcurve.replay.StreamSummary;
import dev.hitcurve.replay.linux.RecordedKernel;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.storage.cost.CostCurve;
import dev.hitcurve.storage.cost.Workload;
import dev.hitcurve.storage.device.Hardware;
import dev.hitcurve.storage.files.FileAnalysis;
import dev.hitcurve.storage.tier.FlashAnalysis;
import dev.hitcurve.storage.tier.TierAnalysis;
import dev.hitcurve.support.Workers;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a stream means for hardware.
 *
 * @param entryBytes a page, or the mean size of an object
 * @param readAheadBytes null unless read-ahead was modelled
 * @param files null unless it is a page stream
 * @param recommendation null in an analysis that gives advice of its own
 * @param tiers null unless they were asked for, like {@code flash}
 */
public record StorageAnalysis(
    StreamSummary stream,
    PolicySpec policy,
    Hardware hardware,
    double entryBytes,
    @Nullable Long readAheadBytes,
    CostCurve cost,
    @Nullable FileAnalysis files,
    @Nullable Recommendation recommendation,
    @Nullable TierAnalysis tiers,
    @Nullable FlashAnalysis flash) {
  public static final List<Long> PAGE_SIZES =
      List.of(1L << 10, 4L << 10, 16L << 10, 64L << 10, 256L << 10);

  /** The part that every analysis of a page stream gets; null for any other stream. */
  public static @Nullable StorageAnalysis ofPages(
      Simulator simulator,
      PolicySpec policy,
      List<Capacity> sizes,
      Optional<Capacity> ideal,
      Hardware hardware,
      Workers workers) {
    if (simulator.stream().files() == null || simulator.ceiling().references() == 0) {
      return null;
    }
    // Where no cache helps, the smallest; where none is enough, the largest.
    List<Capacity> grid = SizeGrid.of(simulator, false);
    Capacity chosen =
        ideal.map(size -> size.limit() > 0 ? size : grid.get(0)).orElse(grid.get(grid.size() - 1));
    return of(Workload.of(simulator), policy, sizes, chosen, PAGE_SIZES, hardware, workers);
  }

  static StorageAnalysis of(
      Workload workload,
      PolicySpec policy,
      List<Capacity> sizes,
      Capacity chosen,
      List<Long> pageSizes,
      Hardware hardware,
      Workers workers) {
    FileLog log = workload.stream().files();
    CostCurve cost = CostCurve.of(workload, policy, sizes, chosen, hardware, workers);
    return new StorageAnalysis(
        StreamSummary.of(workload.simulator()),
        policy,
        hardware,
        workload.entryBytes(),
        cost.chosen().load().result().traffic() == null
            ? null
            : (Long)
                new RecordedKernel(workload.stream())
                    .largestReadAheadBytes(workload.simulator().conditions().readAheadBytes()),
        cost,
        log == null
            ? null
            : FileAnalysis.of(workload, log, policy, chosen, pageSizes, hardware.store(), workers),
        null,
        null,
        null);
  }

  /** A sample of pages prices every access as random, so a device may only seem to fall behind. */
  public boolean sampleHidesTheRemedy() {
    return stream.sampled() && files != null && cost.chosen().service().pace().fallsBehind();
  }

  StorageAnalysis with(
      Recommendation advice,
      @Nullable TierAnalysis tierAnalysis,
      @Nullable FlashAnalysis flashAnalysis) {
    return new StorageAnalysis(
        stream,
        policy,
        hardware,
        entryBytes,
        readAheadBytes,
        cost,
        files,
        advice,
        tierAnalysis,
        flashAnalysis);
  }
}
