package dev.hitcurve.advice.basis;

import dev.hitcurve.replay.size.Capacity;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Puts a value on a change, so that advice that saves time ranks with advice that saves memory. */
public final class SavingEstimator {
  /** The memory that comes with one core in a general-purpose cloud machine. */
  private static final double BYTES_PER_CORE = 4.0 * (1L << 30);

  private static final double ASSUMED_ENTRY_BYTES = 1024;
  private static final long SHORTEST_DURATION_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final Costs costs;
  private final long references;
  private final long durationNanos;

  public SavingEstimator(Costs costs, long references, long durationNanos) {
    this.costs = costs;
    this.references = references;
    this.durationNanos = Math.max(SHORTEST_DURATION_NANOS, durationNanos);
  }

  /** {@code unitsFreed} counts what the cache's size counts, and is null if unknown. */
  public Advice.Saving of(double hitRateGain, @Nullable Long unitsFreed) {
    long misses = Math.round(hitRateGain * (double) references);
    Double missNanos = costs.missNanos();
    Long bytes = unitsFreed == null ? null : costs.bytes(unitsFreed);
    double likelyBytes =
        bytes != null
            ? (double) bytes
            : unitsFreed == null ? 0 : ASSUMED_ENTRY_BYTES * (double) unitsFreed;
    double cores = (double) misses * costs.missNanosOrAssumed() / (double) durationNanos;
    return new Advice.Saving(
        misses,
        missNanos == null ? null : (Double) ((double) misses * missNanos),
        bytes,
        Math.max(0, Math.max(cores, likelyBytes / BYTES_PER_CORE)));
  }

  /** Advice that leaves the size as it is. */
  public Advice atSameSize(
      Advice.Kind kind,
      @Nullable Capacity size,
      double before,
      double after,
      Advice.Detail detail) {
    return new Advice(kind, size, before, after, of(after - before, 0L), detail);
  }
}
