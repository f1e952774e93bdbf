package dev.hitcurve.agent.probe.method.field;

import dev.hitcurve.agent.cache.CacheStream;

/**
 * Tells the removals by which code keeps a map within a limit from those that invalidate. The first
 * kind comes with a load, and at a size that the map does not outgrow. Threads race for the counts.
 */
final class OwnLimit {
  private static final int ENOUGH_STORES = 8;
  private static final int LEAST_RATIO = 4;

  private long withLoads;
  private long others;
  private long level;
  private long storesAtLevel;
  private long peak;

  void stored() {
    storesAtLevel++;
  }

  /** Takes the size before the removal, which is negative if the map cannot be asked. */
  boolean isEviction(CacheStream stream, long size) {
    if (!stream.isLoading() || size <= 0) {
      others++;
      return false;
    }
    withLoads++;
    // A limit on bytes lets the number of entries vary.
    if (size > level + level / 50) {
      level = size;
      storesAtLevel = 0;
    }
    if (storesAtLevel < Math.max(ENOUGH_STORES, level / 32) || withLoads < LEAST_RATIO * others) {
      return false;
    }
    if (size > peak) {
      peak = size;
      stream.describeBound(size);
    }
    return true;
  }
}
