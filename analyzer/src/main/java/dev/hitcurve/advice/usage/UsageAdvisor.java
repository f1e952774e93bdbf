package dev.hitcurve.advice.usage;

import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import com.google.common.collect.TreeRangeSet;
import dev.hitcurve.advice.basis.Advice;
import dev.hitcurve.advice.basis.CacheModel;
import dev.hitcurve.advice.basis.Outlook;
import dev.hitcurve.advice.basis.SavingEstimator;
import dev.hitcurve.library.Libraries;
import dev.hitcurve.model.Rewrite;
import dev.hitcurve.replay.size.Capacity;
import java.util.List;
import java.util.Optional;

/** Finds faults in how the application uses a cache, and proves each by a replay without it. */
public final class UsageAdvisor {
  private static final double LEAST_GAIN = 0.01;
  private static final double NOTABLE_SHARE_UNFILLED = 0.05;
  private static final long SHORTEST_SCAN = 256;

  /** A cache that hits less often than this misses all the time, and not in bursts. */
  private static final double WORTH_FLUSHING = 0.05;

  private UsageAdvisor() {}

  public static Optional<Advice> scans(CacheModel model, Outlook outlook, SavingEstimator savings) {
    Capacity size = model.configured;
    if (size == null) {
      return Optional.empty();
    }
    double replayed = model.simulator.hitRate(model.policy, size);
    double shareHeld =
        Math.min(
            1,
            (double) size.limit()
                / (double) Math.max(1, model.simulator.everything(model.weighted).limit()));
    var finder =
        new ScanFinder(
            1 - replayed,
            Math.max(SHORTEST_SCAN, Math.round(shareHeld * model.recorded.keys().count() / 4)));
    if (replayed >= WORTH_FLUSHING
        && model.simulator.ceiling().hitRate() - replayed >= LEAST_GAIN) {
      model.simulator.observe(model.policy, size, finder);
    }
    List<ScanFinder.Burst> bursts = finder.finish();
    if (bursts.isEmpty()) {
      return Optional.empty();
    }
    RangeSet<Long> scanning = TreeRangeSet.create();
    bursts.forEach(burst -> scanning.add(Range.closedOpen(burst.start(), burst.end())));
    double today = outlook.hitRate(model.policy, size);
    long preloaded = model.simulator.stream().steps().count() - model.recorded.steps().count();
    double after =
        hitRateLoading(
            model, outlook, (position, loads) -> loads && !scanning.contains(position + preloaded));
    long lookups = scaledUp(model, bursts.stream().mapToLong(ScanFinder.Burst::lookups).sum());
    return after - today < LEAST_GAIN
        ? Optional.empty()
        : Optional.of(
            savings.atSameSize(
                Advice.Kind.BYPASS_SCANS,
                size,
                today,
                after,
                new Advice.Scans(bursts.size(), lookups)));
  }

  public static Optional<Advice> unfilled(
      CacheModel model, Outlook outlook, SavingEstimator savings) {
    long unfilled = scaledUp(model, model.recorded.counts().unfilledMisses());
    if (Libraries.isHosted(model.recorded.description())
        || (double) unfilled < LEAST_GAIN * (double) model.recorded.sample().lookups()) {
      return Optional.empty();
    }
    double today = outlook.hitRate(model.policy, model.configured);
    double after = hitRateLoading(model, outlook, (position, loads) -> true);
    boolean notable =
        (double) unfilled >= NOTABLE_SHARE_UNFILLED * (double) model.recorded.sample().lookups();
    if (after - today >= LEAST_GAIN) {
      return Optional.of(
          savings.atSameSize(
              Advice.Kind.FILL_LOOKUPS,
              model.configured,
              today,
              after,
              new Advice.Unfilled(unfilled)));
    }
    // Filling them would not help, but they explain a low ceiling.
    return notable
        ? Optional.of(
            savings.atSameSize(
                Advice.Kind.FILL_LOOKUPS,
                model.configured,
                today,
                today,
                new Advice.Unfilled(unfilled)))
        : Optional.empty();
  }

  /** The hit rate at today's size if the application had used the cache differently. */
  private static double hitRateLoading(CacheModel model, Outlook outlook, Rewrite.LoadRule rule) {
    try (Outlook changed = outlook.changed(stream -> Rewrite.loading(stream, rule), null)) {
      return changed.hitRate(model.policy, model.configured);
    }
  }

  private static long scaledUp(CacheModel model, long inSample) {
    return Math.min(
        model.recorded.sample().lookups(),
        Math.round((double) inSample / model.recorded.sample().rate()));
  }
}
