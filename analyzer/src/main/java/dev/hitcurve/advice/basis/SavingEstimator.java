package dev.hitcurve.advice.basis;

import dev.hitcurve.advice.steady.Band;
import dev.hitcurve.replay.size.Capacity;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Puts a value on a change, so that advice that saves time ranks with advice that saves memory. */
public final class SavingEstimator {
  /** The memory that comes with one core in a general-purpose cloud machine. */
  private static final double BYTES_PER_CORE = 4.0 * (1L << 30);

  private static final double ASSUMED_ENTRY_BYTES = 1024;

  /** Growth by less than this needs no justifying. */
  private static final long FREE_BYTES = 16 << 20;

  /** Less than this is not worth a deployment, nor the risk of a smaller cache. */
  private static final long LEAST_BYTES_FREED = 1 << 20;

  private static final int FEWEST_MISSES = 100;
  private static final double LEAST_CORES = 1e-4;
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
    double likelyBytes = unitsFreed == null ? 0 : likelyBytes(unitsFreed);
    return new Advice.Saving(
        misses,
        missNanos == null ? null : (Double) ((double) misses * missNanos),
        bytes,
        Math.max(0, Math.max(cores(hitRateGain), likelyBytes / BYTES_PER_CORE)));
  }

  /** The same memory and rank, with the misses and time of another gain. */
  public Advice.Saving withGain(Advice.Saving saving, double hitRateGain) {
    Advice.Saving time = of(hitRateGain, null);
    return new Advice.Saving(time.misses(), time.nanos(), saving.bytes(), saving.value());
  }

  /** The cores' worth of time that growth saves, less what its memory is worth. */
  public double netOfGrowth(double hitRateGain, long unitsAdded) {
    return cores(hitRateGain)
        - Math.max(0, costs.leastFactor() * likelyBytes(unitsAdded) - FREE_BYTES) / BYTES_PER_CORE;
  }

  /** Whether both sides of {@link #netOfGrowth} were measured or given. */
  public boolean canWeighGrowth() {
    return costs.missNanos() != null && costs.bytesPerUnit() != null;
  }

  /** False for a handful of misses that take no time to speak of. */
  public boolean isWorthGaining(double hitRateGain) {
    return hitRateGain * (double) references >= FEWEST_MISSES || cores(hitRateGain) >= LEAST_CORES;
  }

  public boolean isWorthFreeing(long units) {
    return costs.leastFactor() * likelyBytes(units) >= LEAST_BYTES_FREED;
  }

  /** Advice that leaves the size as it is. */
  public Advice atSameSize(
      Advice.Kind kind,
      @Nullable Capacity size,
      double before,
      double after,
      Advice.Detail detail) {
    return new Advice(kind, size, before, Band.around(after, 0), of(after - before, 0L), detail);
  }

  private double cores(double hitRateGain) {
    return hitRateGain * (double) references * costs.missNanosOrAssumed() / (double) durationNanos;
  }

  private double likelyBytes(long units) {
    return (double) units * Objects.requireNonNullElse(costs.bytesPerUnit(), ASSUMED_ENTRY_BYTES);
  }
}
