package dev.hitcurve.agent.profile;

import org.jspecify.annotations.Nullable;

/**
 * The mean heap that a sample of entries holds. What two samples in a row both reach is shared,
 * such as a service that every value points to, and belongs to neither.
 */
final class EntrySizes {
  /** When memory is short, only this many objects nearest to the entry are remembered. */
  private static final int FEWEST_REMEMBERED = 32;

  private int[] reachedLast = {};
  private long lastKey;
  private long samples;
  private long totalBytes;
  private volatile long mean = -1;

  /** Negative before the first sample. */
  long mean() {
    return mean;
  }

  void sample(Profiles profiles, long keyHash, @Nullable Object key, Object value) {
    if (samples > 0 && keyHash == lastKey) {
      return;
    }
    ObjectWalk walk = new ObjectWalk(reachedLast);
    long bytes = walk.measure(key, value);
    profiles.spareHashes += reachedLast.length;
    reachedLast = walk.reached(Math.max(FEWEST_REMEMBERED, profiles.spareHashes));
    profiles.spareHashes -= reachedLast.length;
    lastKey = keyHash;
    // The first sample includes all that is shared, so it stands only until there is another.
    totalBytes += samples == 0 ? 0 : bytes;
    mean = samples == 0 ? bytes : totalBytes / samples;
    samples++;
  }
}
