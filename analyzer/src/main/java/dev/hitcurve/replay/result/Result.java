package dev.hitcurve.replay.result;

import dev.hitcurve.replay.cache.Traffic;
import dev.hitcurve.replay.size.Capacity;
import org.jspecify.annotations.Nullable;

/**
 * What one cache did with a stream. For a sampled stream the counts are scaled to the whole.
 *
 * @param bytes null unless the capacity is a weight, and for a bound
 * @param traffic null unless the policy models a device
 */
public record Result(
    Capacity capacity,
    long references,
    Misses misses,
    @Nullable Bytes bytes,
    Accuracy accuracy,
    @Nullable Traffic traffic) {
  public Result(
      Capacity capacity, long references, Misses misses, @Nullable Bytes bytes, Accuracy accuracy) {
    this(capacity, references, misses, bytes, accuracy, null);
  }

  /** The weight of the lookups, and of those that missed. */
  public record Bytes(long requested, long missed) {
    public double hitRate() {
      return fraction(requested - missed, requested);
    }
  }

  public Result withTraffic(@Nullable Traffic other) {
    return new Result(capacity, references, misses, bytes, accuracy, other);
  }

  public long hits() {
    return references - misses.total();
  }

  public double hitRate() {
    return fraction(hits(), references);
  }

  /** The hit rate without the misses that no cache could avoid because the key was new. */
  public double warmHitRate() {
    return fraction(hits(), references - misses.compulsory());
  }

  private static double fraction(long part, long whole) {
    return whole == 0 ? 0 : (double) part / whole;
  }
}
