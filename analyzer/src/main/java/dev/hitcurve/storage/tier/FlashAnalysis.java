package dev.hitcurve.storage.tier;

import dev.hitcurve.replay.size.Size;
import dev.hitcurve.storage.cost.Workload;
import dev.hitcurve.storage.device.Device;
import dev.hitcurve.support.UsageException;
import dev.hitcurve.support.Workers;
import java.util.List;
import java.util.function.BiFunction;

/**
 * How much of a flash cache's wear is for objects that are never read again, and how to avoid it.
 *
 * @param designs one result for each, in the order of {@link FlashDesign}
 * @param splits the transient design, with more and more of the RAM for the transient cache
 */
public record FlashAnalysis(
    long ramBytes,
    long flashBytes,
    TierPlan plan,
    OneHitWonders wonders,
    List<FlashResult> designs,
    List<FlashResult> splits) {
  private static final List<Double> TRANSIENT_SHARES =
      List.of(0.0, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 1.0);

  public static FlashAnalysis of(Workload workload, TierPlan plan, Device drive, Workers workers) {
    long ram = workload.bytes(plan.ram());
    long flash = workload.bytes(plan.flash());
    Size given = plan.transientSize();
    long held =
        given == null || given.kind() == Size.Kind.PERCENT
            ? workload.whole(ram * (given == null ? 0.5 : given.percent().doubleValue() / 100))
            : workload.bytes(given);
    if (held > ram) {
      throw new UsageException(
          "--transient is part of --ram, which is only "
              + ram
              + " bytes for "
              + workload.stream().name());
    }
    BiFunction<FlashDesign, Long, FlashResult> replay =
        (design, bytes) ->
            FlashCache.replay(
                workload, design, new FlashCache.Sizes(flash, ram, bytes), plan, drive);
    List<Long> sizes =
        TRANSIENT_SHARES.stream().map(share -> workload.whole(share * ram)).distinct().toList();
    return new FlashAnalysis(
        ram,
        flash,
        plan,
        OneHitWonders.of(workload, flash),
        workers.map(
            "Designs",
            List.of(FlashDesign.values()),
            design -> replay.apply(design, design == FlashDesign.TRANSIENT ? held : 0)),
        workers.map("Splitting", sizes, bytes -> replay.apply(FlashDesign.TRANSIENT, bytes)));
  }
}
