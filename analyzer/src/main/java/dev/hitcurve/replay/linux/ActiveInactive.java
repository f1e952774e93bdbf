package dev.hitcurve.replay.linux;

import dev.hitcurve.model.References;
import dev.hitcurve.replay.cache.Policy;
import dev.hitcurve.replay.cache.Setup;
import dev.hitcurve.replay.cache.Weights;
import dev.hitcurve.replay.cache.keys.KeyLists;

/**
 * The kernel's two lists. A page starts on the inactive list, whose oldest page is evicted, and its
 * second read there makes it active. The active list is trimmed to a multiple of the inactive one.
 *
 * <p>An evicted page leaves the time on a clock that ticks with each eviction and activation. If it
 * is read again within as many ticks as the active list is long, it would have stayed had that list
 * made room: it is a refault, starts as active, and the oldest active page gives way.
 */
final class ActiveInactive implements Policy {
  private static final int INACTIVE = 1;
  private static final int ACTIVE = 2;
  private static final long NO_SHADOW = 0;

  private final KeyLists lists;
  private final Weights weights;
  private final boolean[] referenced;
  private final long[] shadows;
  private final long activePerInactive;
  private long clock = 1;
  private int refaults;

  /** Nodes past the stream's keys stand for pages that nobody has used; they leave no shadow. */
  ActiveInactive(Setup setup, int nodes) {
    weights = setup.weights();
    lists = new KeyLists(nodes, weights, ACTIVE);
    referenced = new boolean[nodes];
    shadows = new long[setup.keys()];
    References stream = setup.stream();
    double bytes =
        setup.capacity() / stream.sample().rate() * (weights.vary() ? 1 : stream.pageBytes());
    activePerInactive = (long) Math.max(1, Math.sqrt(10 * Math.floor(bytes / (1 << 30))));
  }

  @Override
  public boolean contains(int key) {
    return lists.contains(key);
  }

  @Override
  public int prefetch(int key) {
    return lists.prefetch(key) + (int) shadows[key] + (referenced[key] ? 1 : 0);
  }

  @Override
  public void touch(int key) {
    if (referenced[key] && lists.listOf(key) == INACTIVE) {
      activate(key);
      referenced[key] = false;
    } else {
      referenced[key] = true;
    }
  }

  @Override
  public int victim() {
    while (!lists.isEmpty(ACTIVE)
        && (refaults > 0
            || lists.isEmpty(INACTIVE)
            || lists.weight(INACTIVE) * activePerInactive < lists.weight(ACTIVE))) {
      lists.move(INACTIVE, lists.oldest(ACTIVE));
      refaults = Math.max(0, refaults - 1);
    }
    refaults = 0;
    return lists.oldest(INACTIVE);
  }

  @Override
  public void evict(int victim) {
    lists.remove(victim);
    clock += weights.of(victim);
    if (victim < shadows.length) {
      shadows[victim] = clock;
    }
  }

  @Override
  public void insert(int key) {
    boolean refault = shadows[key] != NO_SHADOW && clock - shadows[key] <= lists.weight(ACTIVE);
    insertUnread(key);
    referenced[key] = true;
    if (refault) {
      activate(key);
      refaults++;
    }
  }

  /** Adds a page that was written or read ahead, neither of which counts as a use. */
  void insertUnread(int node) {
    lists.add(INACTIVE, node);
    referenced[node] = false;
    if (node < shadows.length) {
      shadows[node] = NO_SHADOW;
    }
  }

  @Override
  public void remove(int key) {
    lists.remove(key);
  }

  /** The page's contents are gone, so its return is no refault. */
  void forget(int key) {
    shadows[key] = NO_SHADOW;
  }

  boolean wasEvicted(int key) {
    return shadows[key] != NO_SHADOW;
  }

  long size() {
    return lists.weight(INACTIVE) + lists.weight(ACTIVE);
  }

  private void activate(int key) {
    lists.move(ACTIVE, key);
    clock += weights.of(key);
  }
}
