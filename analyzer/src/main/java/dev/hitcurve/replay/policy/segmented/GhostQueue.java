package dev.hitcurve.replay.policy.segmented;

import dev.hitcurve.replay.cache.Setup;

/**
 * A policy in which a new key waits in a queue, and leaves a ghost if it is evicted from there. A
 * miss on that ghost admits the key straight to the main list.
 */
abstract class GhostQueue extends SeveralLists {
  static final int WAITING = 1;
  static final int MAIN = 2;
  private static final int GHOSTS = 3;

  private final long ghostLimit;
  private boolean returning;

  GhostQueue(Setup setup, long ghostLimit) {
    super(setup, 2, 1);
    this.ghostLimit = ghostLimit;
  }

  @Override
  public final void prepare(int key) {
    returning = lists.contains(key);
    lists.removeIfPresent(key);
  }

  @Override
  public final void evict(int victim) {
    if (lists.listOf(victim) == WAITING) {
      lists.move(GHOSTS, victim);
      lists.trim(GHOSTS, ghostLimit);
    } else {
      lists.remove(victim);
    }
  }

  @Override
  public void insert(int key) {
    lists.add(returning ? MAIN : WAITING, key);
  }
}
