package dev.hitcurve.replay.policy.simple;

import dev.hitcurve.replay.cache.Policy;
import dev.hitcurve.replay.cache.Setup;
import dev.hitcurve.replay.cache.Weights;
import dev.hitcurve.replay.cache.keys.KeyHeap;

/**
 * Greedy-Dual-Size-Frequency (Cherkasova, 1998), with every miss costing the same. A key's worth is
 * its count over its weight, on top of a floor that rises to the worth of each victim, so keys that
 * are no longer used fall behind.
 */
public final class Gdsf implements Policy {
  private final KeyHeap byWorth;
  private final long[] counts;
  private final Weights weights;
  private double floor;

  public Gdsf(Setup setup) {
    byWorth = new KeyHeap(setup.keys());
    counts = new long[setup.keys()];
    weights = setup.weights();
  }

  @Override
  public boolean contains(int key) {
    return byWorth.contains(key);
  }

  @Override
  public void touch(int key) {
    byWorth.set(key, floor + (double) ++counts[key] / Math.max(1, weights.of(key)));
  }

  @Override
  public int victim() {
    return byWorth.first();
  }

  @Override
  public void evict(int victim) {
    floor = byWorth.priority(victim);
    remove(victim);
  }

  @Override
  public void insert(int key) {
    counts[key] = 0;
    touch(key);
  }

  @Override
  public void remove(int key) {
    byWorth.remove(key);
  }
}
