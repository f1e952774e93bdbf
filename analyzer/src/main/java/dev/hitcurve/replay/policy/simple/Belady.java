package dev.hitcurve.replay.policy.simple;

import dev.hitcurve.replay.cache.Cache;
import dev.hitcurve.replay.cache.Setup;
import dev.hitcurve.replay.cache.keys.KeyHeap;

/**
 * Bélády's MIN (1966): evicts the key whose next use is farthest ahead, which no policy beats when
 * entries are of equal size. This form knows its keys, as sets and drawings need; {@code
 * BeladyByPosition} is the fast one.
 */
public final class Belady implements Cache {
  private final Setup setup;
  private final KeyHeap farthestFirst;

  public Belady(Setup setup) {
    this.setup = setup;
    farthestFirst = new KeyHeap(setup.keys());
  }

  @Override
  public boolean lookup(int key) {
    boolean hit = contains(key);
    if (hit) {
      farthestFirst.set(key, -setup.cursor().nextUse());
    }
    return hit;
  }

  @Override
  public void load(int key) {
    farthestFirst.set(key, -setup.cursor().nextUse());
    if (farthestFirst.size() <= setup.capacity()) {
      return;
    }
    if (setup.mayBypass() || setup.capacity() == 0) {
      farthestFirst.remove(farthestFirst.first());
    } else {
      farthestFirst.remove(key);
      farthestFirst.remove(farthestFirst.first());
      farthestFirst.set(key, -setup.cursor().nextUse());
    }
  }

  @Override
  public void put(int key) {
    load(key);
  }

  @Override
  public void remove(int key) {
    if (contains(key)) {
      farthestFirst.remove(key);
    }
  }

  @Override
  public boolean contains(int key) {
    return farthestFirst.contains(key);
  }
}
