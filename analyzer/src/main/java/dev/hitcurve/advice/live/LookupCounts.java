package dev.hitcurve.advice.live;

import dev.hitcurve.replay.live.Factors;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Lookups with their real and their predicted misses. Immutable. */
public final class LookupCounts {
  public static final LookupCounts ZERO = new LookupCounts(0, 0, factor -> 0);

  private final long lookups;
  private final long misses;
  private final double[] predicted = new double[Factors.COUNT];

  public LookupCounts(long lookups, long misses, IntToDoubleFunction predicted) {
    this.lookups = lookups;
    this.misses = misses;
    Arrays.setAll(this.predicted, predicted);
  }

  public long lookups() {
    return lookups;
  }

  public long misses() {
    return misses;
  }

  /** At the factor with this index in {@link Factors}. */
  public double predictedMisses(int factor) {
    return predicted[factor];
  }

  public LookupCounts plus(LookupCounts more) {
    return new LookupCounts(
        lookups + more.lookups, misses + more.misses, i -> predicted[i] + more.predicted[i]);
  }

  public LookupCounts minus(LookupCounts earlier) {
    return new LookupCounts(
        lookups - earlier.lookups,
        misses - earlier.misses,
        i -> predicted[i] - earlier.predicted[i]);
  }
}
