package dev.hitcurve.replay.policy.simple;

import dev.hitcurve.replay.cache.Policy;
import dev.hitcurve.replay.cache.Setup;
import dev.hitcurve.replay.cache.Weights;
import dev.hitcurve.replay.cache.keys.KeyLists;

/** A policy that keeps its keys in one list, adds at the newest end and evicts the oldest. */
abstract class SingleList implements Policy {
  static final int CACHED = 1;

  final KeyLists list;

  SingleList(Setup setup) {
    list = new KeyLists(setup.keys(), Weights.ALL_ONE, 1);
  }

  @Override
  public final boolean contains(int key) {
    return list.contains(key);
  }

  @Override
  public final int prefetch(int key) {
    return list.prefetch(key);
  }

  @Override
  public int victim() {
    return list.oldest(CACHED);
  }

  @Override
  public final void insert(int key) {
    list.add(CACHED, key);
  }

  @Override
  public void remove(int key) {
    list.remove(key);
  }
}
