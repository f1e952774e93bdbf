package dev.hitcurve.replay.linux.lists;

import dev.hitcurve.replay.cache.Policy;
import dev.hitcurve.replay.cache.Setup;

/** The lists alone, for keys that have no neighbours. Every use is a read by a system call. */
public final class ListsPolicy implements Policy {
  private final PageLists pages;
  private final long[] shadows;

  public ListsPolicy(Setup setup, boolean mglru) {
    pages = PageLists.of(setup, mglru, setup.keys(), PageLists.Neighbours.NONE);
    shadows = new long[setup.keys()];
  }

  @Override
  public boolean contains(int key) {
    return pages.lists.contains(key);
  }

  @Override
  public int prefetch(int key) {
    return pages.lists.prefetch(key) + (int) shadows[key] + pages.reads[key];
  }

  @Override
  public void touch(int key) {
    pages.read(key);
  }

  @Override
  public int victim() {
    return pages.victim();
  }

  @Override
  public void evict(int victim) {
    shadows[victim] = pages.evict(victim);
  }

  @Override
  public void insert(int key) {
    pages.insert(key, shadows[key], false);
    shadows[key] = PageLists.NO_SHADOW;
    pages.read(key);
  }

  @Override
  public void remove(int key) {
    pages.remove(key);
  }
}
