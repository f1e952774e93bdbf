package dev.hitcurve.agent.cache.habit;

/**
 * Learns whether a cache's misses store more than was asked for. Writes of their own follow hits as
 * often as they follow loads; prefetches follow only loads. Threads race for the counts.
 */
final class Prefetching {
  private static final int MEMORY = 4096;
  private static final int ENOUGH = 8;
  private static final int LEAST_RATIO = 4;

  private int hits;
  private int storesAfterHits;
  private int loads;
  private int storesAfterLoads;

  void hit() {
    if (++hits > MEMORY) {
      hits /= 2;
      storesAfterHits /= 2;
    }
  }

  void loaded() {
    if (++loads > MEMORY) {
      loads /= 2;
      storesAfterLoads /= 2;
    }
  }

  void storedAfterHit() {
    storesAfterHits++;
  }

  void storedAfterLoad() {
    storesAfterLoads++;
  }

  /** What seemed a write of its own has turned out to come before the end of a load. */
  void storedDuringLoad() {
    storesAfterHits = Math.max(0, storesAfterHits - 1);
    storesAfterLoads++;
  }

  boolean isSeen() {
    return storesAfterLoads >= ENOUGH
        && (long) storesAfterLoads * hits > (long) LEAST_RATIO * (storesAfterHits + 1) * loads;
  }
}
