package dev.hitcurve.library.policy;

import dev.hitcurve.replay.cache.Cache;
import dev.hitcurve.replay.cache.Policy;
import dev.hitcurve.replay.cache.Setup;
import dev.hitcurve.replay.cache.Weights;
import dev.hitcurve.replay.cache.keys.KeyLists;
import dev.hitcurve.trace.Attributes;
import java.util.BitSet;

/**
 * Ehcache's off-heap and disk stores: a clock in the order of the hash table, in which a write
 * gives a second chance and a read does not. But a hit copies its entry into the tiers above, if
 * there are any. That pins it until it leaves them.
 */
public final class EhcacheOffHeap implements Policy {
  private static final int ABOVE = 1;

  private final SweptTable table;
  private final KeyLists pinned;
  private final long mostPinned;
  private final BitSet cached = new BitSet();
  private final BitSet written = new BitSet();
  private int count;
  private int chosen = Cache.NO_KEY;

  EhcacheOffHeap(Setup setup) {
    table = new SweptTable(setup);
    pinned = new KeyLists(setup.keys(), Weights.ALL_ONE, 1);
    long above = setup.stream().description().number(Attributes.ENTRIES_ABOVE, 0);
    // Ehcache frees pinned entries when it finds no other, and it looks in one segment only.
    mostPinned =
        Math.min(
            (long) ((double) above * setup.stream().sample().rate()), setup.capacity() / 4 * 3);
  }

  @Override
  public boolean contains(int key) {
    return cached.get(key);
  }

  @Override
  public void touch(int key) {
    if (mostPinned > 0) {
      pinned.removeIfPresent(key);
      pinned.add(ABOVE, key);
      pinned.trim(ABOVE, mostPinned);
      chosen = Cache.NO_KEY;
    }
  }

  @Override
  public int victim() {
    while (chosen == Cache.NO_KEY) {
      int key = table.next();
      boolean evictable = !pinned.contains(key) || pinned.weight(ABOVE) >= count;
      if (evictable && !written.get(key)) {
        chosen = key;
      }
      written.clear(key);
    }
    return chosen;
  }

  @Override
  public void insert(int key) {
    table.add(key);
    cached.set(key);
    written.set(key);
    count++;
  }

  @Override
  public void remove(int key) {
    table.remove(key);
    cached.clear(key);
    pinned.removeIfPresent(key);
    count--;
    chosen = Cache.NO_KEY;
  }
}
