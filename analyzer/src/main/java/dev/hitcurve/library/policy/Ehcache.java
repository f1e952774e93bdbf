package dev.hitcurve.library.policy;

import dev.hitcurve.library.setting.ByteTier;
import dev.hitcurve.replay.cache.Cache;
import dev.hitcurve.replay.cache.Cursor;
import dev.hitcurve.replay.cache.Policy;
import dev.hitcurve.replay.cache.Setup;
import dev.hitcurve.replay.cache.Specialized;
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
  private final SweptTable table;
  private final long[] lastUses;

  private int chosen = Cache.NO_KEY;

  private Ehcache(Setup setup) {
    cursor = setup.cursor();
    ticksPerStamp = setup.stream().steps().timed() ? TimeUnit.MILLISECONDS.toNanos(1) : 1;
    table = new SweptTable(setup);
    lastUses = new long[setup.keys()];

    Arrays.fill(lastUses, UNCACHED);
  }

  public static Cache cache(Setup setup) {
    boolean outside = ByteTier.isOutsideHeap(setup.stream().description());
    Cache cache =
        Specialized.bounded(setup, outside ? new EhcacheOffHeap(setup) : new Ehcache(setup));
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
      int key = table.next();
      if (chosen == Cache.NO_KEY || lastUses[key] < lastUses[chosen]) {
        chosen = key;
      }
    }
    return chosen;
  }

  @Override
  public void insert(int key) {
    table.add(key);
    touch(key);
  }

  @Override
  public void remove(int key) {
    table.remove(key);
    lastUses[key] = UNCACHED;
    chosen = Cache.NO_KEY;
  }
}
