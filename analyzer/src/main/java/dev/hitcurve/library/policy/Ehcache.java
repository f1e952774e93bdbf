package dev.hitcurve.library.policy;

import dev.hitcurve.replay.cache.Cache;
import dev.hitcurve.replay.cache.Cursor;
import dev.hitcurve.replay.cache.Policy;
import dev.hitcurve.replay.cache.Setup;
import dev.hitcurve.replay.cache.Specialized;
import dev.hitcurve.trace.Sampling;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/**
 * The heap store of Ehcache 3.12. A hand sweeps its hash table; each eviction takes the next eight
 * entries and drops the one that was used longest ago, by a clock of milliseconds. Unlike LRU, it
 * keeps part of a loop that does not fit.
 */
public final class Ehcache implements Policy {
  private static final int SAMPLE = 8;
  private static final long UNCACHED = Long.MIN_VALUE;

  private final Cursor cursor;
  private final long ticksPerStamp;
  private final int[] firstInBucket;
  private final int[] nextInBucket;
  private final long[] lastUses;
  private int handBucket;
  private int hand = Cache.NO_KEY;
  private int chosen = Cache.NO_KEY;

  private Ehcache(Setup setup) {
    cursor = setup.cursor();
    ticksPerStamp = setup.stream().steps().timed() ? TimeUnit.MILLISECONDS.toNanos(1) : 1;
    firstInBucket = new int[2 * Integer.highestOneBit(setup.expectedEntries())];
    nextInBucket = new int[setup.keys()];
    lastUses = new long[setup.keys()];
    Arrays.fill(firstInBucket, Cache.NO_KEY);
    Arrays.fill(lastUses, UNCACHED);
  }

  public static Cache cache(Setup setup) {
    Cache cache = Specialized.bounded(setup, new Ehcache(setup));
    return setup.expiry().applies() ? new LazilyExpiring(setup, cache) : cache;
  }

  @Override
  public boolean contains(int key) {
    return lastUses[key] != UNCACHED;
  }

  @Override
  public void touch(int key) {
    lastUses[key] = cursor.time() / ticksPerStamp;
    chosen = Cache.NO_KEY;
  }

  @Override
  public int victim() {
    for (int left = chosen == Cache.NO_KEY ? SAMPLE : 0; left > 0; left--) {
      while (hand == Cache.NO_KEY) {
        handBucket = (handBucket + 1) & (firstInBucket.length - 1);
        hand = firstInBucket[handBucket];
      }
      if (chosen == Cache.NO_KEY || lastUses[hand] < lastUses[chosen]) {
        chosen = hand;
      }
      hand = nextInBucket[hand];
    }
    return chosen;
  }

  @Override
  public void insert(int key) {
    nextInBucket[key] = Cache.NO_KEY;
    link(key, Cache.NO_KEY, key);
    touch(key);
  }

  @Override
  public void remove(int key) {
    if (hand == key) {
      hand = nextInBucket[key];
    }
    link(key, key, nextInBucket[key]);
    lastUses[key] = UNCACHED;
    chosen = Cache.NO_KEY;
  }

  /** In the key's bucket, redirects the link that leads to {@code from}. */
  private void link(int key, int from, int to) {
    int[] links = firstInBucket;
    int at = (int) Sampling.mix(key) & (firstInBucket.length - 1);
    while (links[at] != from) {
      at = links[at];
      links = nextInBucket;
    }
    links[at] = to;
  }
}
