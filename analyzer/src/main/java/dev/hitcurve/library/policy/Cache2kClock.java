package dev.hitcurve.library.policy;

import dev.hitcurve.replay.cache.Cache;
import dev.hitcurve.replay.cache.Policy;
import dev.hitcurve.replay.cache.Setup;
import dev.hitcurve.replay.cache.Weights;
import dev.hitcurve.replay.cache.keys.KeyLists;

/**
 * cache2k's relative of CLOCK-Pro (Jiang, Chen and Zhang, USENIX 2005). Keys count their hits. A
 * newcomer waits in a small cold queue, and turns hot if it is hit there or comes back soon after
 * its eviction. The hot ring gives up the key with the fewest hits in the next quarter turn of a
 * hand, which lowers the counts that it passes.
 */
public final class Cache2kClock implements Policy {
  private static final int HOT = 1;
  private static final int COLD = 2;
  private static final int GHOSTS = 1;
  private static final double HOT_SHARE = 0.97;

  /** The library keeps 3,000 in each of its two segments. */
  private static final int MOST_GHOSTS = 6000;

  /** The hand takes one hit off, and one more for this many that the first two keys have. */
  private static final int HITS_PER_STEP = 64;

  private final KeyLists cached;
  private final KeyLists ghosts;
  private final int[] hits;
  private final int ghostLimit;
  private final long hotShare;

  /** Until the cache is first full, every key is hot. */
  private long hotLimit = Long.MAX_VALUE;

  private int hotKeys;
  private int chosen = Cache.NO_KEY;

  public Cache2kClock(Setup setup) {
    cached = new KeyLists(setup, 2);
    ghosts = new KeyLists(setup.keys(), Weights.ALL_ONE, 1);
    hits = new int[setup.keys()];
    ghostLimit = Math.min(MOST_GHOSTS, setup.expectedEntries() / 2 + 1);
    hotShare = (long) (HOT_SHARE * (double) setup.capacity());
  }

  @Override
  public boolean contains(int key) {
    return cached.contains(key);
  }

  @Override
  public boolean remembers(int key) {
    return cached.contains(key) || ghosts.contains(key);
  }

  @Override
  public void touch(int key) {
    hits[key] += hits[key] < Integer.MAX_VALUE / 2 ? 1 : 0;
    chosen = Cache.NO_KEY;
  }

  @Override
  public int victim() {
    if (chosen == Cache.NO_KEY) {
      hotLimit = hotShare;
      chosen = choose();
    }
    return chosen;
  }

  @Override
  public void evict(int victim) {
    if (cached.listOf(victim) == COLD) {
      ghosts.removeIfPresent(victim);
      ghosts.add(GHOSTS, victim);
      ghosts.trim(GHOSTS, ghostLimit);
    }
    remove(victim);
  }

  @Override
  public void insert(int key) {
    boolean hot = ghosts.contains(key) || (cached.isEmpty(COLD) && cached.weight(HOT) < hotLimit);
    enter(hot ? HOT : COLD, key);
  }

  @Override
  public void remove(int key) {
    hotKeys -= cached.listOf(key) == HOT ? 1 : 0;
    cached.remove(key);
    chosen = Cache.NO_KEY;
  }

  private void enter(int list, int key) {
    hits[key] = 0;
    hotKeys += list == HOT ? 1 : 0;
    cached.add(list, key);
  }

  private int choose() {
    while (!cached.isEmpty(COLD) && cached.weight(HOT) <= hotLimit) {
      int oldest = cached.oldest(COLD);
      if (hits[oldest] == 0) {
        return oldest;
      }
      cached.remove(oldest);
      enter(HOT, oldest);
    }
    return leastHitOfHot();
  }

  private int leastHitOfHot() {
    int least = cached.oldest(HOT);
    int second = cached.newerThan(least);
    int step = 1 + (hits[least] + hits[second == Cache.NO_KEY ? least : second]) / HITS_PER_STEP;
    int fewest = Integer.MAX_VALUE;
    for (int left = hotKeys / 4; left >= 0 && fewest > 0; left--) {
      int key = cached.oldest(HOT);
      if (hits[key] < fewest) {
        fewest = hits[key];
        least = key;
      }
      hits[key] = Math.max(0, hits[key] - step);
      cached.renew(key);
    }
    return least;
  }
}
