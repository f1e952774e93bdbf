package dev.hitcurve.replay.policy.segmented;

import dev.hitcurve.replay.cache.Policy;
import dev.hitcurve.replay.cache.Setup;
import dev.hitcurve.replay.cache.keys.KeyLists;

/** A policy whose lists 1 to {@code cachedLists} hold cached keys, and whose others hold ghosts. */
abstract class SeveralLists implements Policy {
  final KeyLists lists;
  private final int cachedLists;

  SeveralLists(Setup setup, int cachedLists, int ghostLists) {
    this.cachedLists = cachedLists;
    lists = new KeyLists(setup, cachedLists + ghostLists);
  }

  @Override
  public final boolean contains(int key) {
    // NOWHERE wraps round to the largest value, which saves a branch.
    return (char) (lists.listOf(key) - 1) < cachedLists;
  }

  @Override
  public final boolean remembers(int key) {
    return lists.contains(key);
  }

  @Override
  public int prefetch(int key) {
    return lists.prefetch(key);
  }

  @Override
  public void remove(int key) {
    lists.remove(key);
  }

  /** The oldest key of the first list, or of the second if the first is empty. */
  final int oldestOf(int preferred, int otherwise) {
    return lists.oldest(lists.isEmpty(preferred) ? otherwise : preferred);
  }
}
