package dev.hitcurve.storage.files;

import dev.hitcurve.replay.policy.PolicySpec;

/**
 * A cache with pages of one size.
 *
 * @param amplification the bytes of the pages that missed, for each byte that the application read
 * @param waitNanos the time that the misses take
 * @param sampled whether the figures are estimates
 */
public record PageSize(
    long pageBytes,
    double hitRate,
    long misses,
    double amplification,
    double waitNanos,
    boolean sampled) {
  public long bytesRead() {
    return misses * pageBytes;
  }

  /** The kernel's pages have one size, so other sizes are those of an LRU cache in its place. */
  public static PolicySpec policyFor(PolicySpec policy) {
    return policy.name().equals(PolicySpec.LINUX.name()) ? PolicySpec.LRU : policy;
  }
}
