package dev.hitcurve.replay.policy.segmented;

import dev.hitcurve.replay.cache.Setup;

/**
 * The full version of 2Q (Johnson and Shasha, VLDB 1994). A new key waits in a FIFO queue, where
 * hits do not count. It leaves a ghost, and only a miss on that ghost admits it to the main LRU.
 */
public final class TwoQueue extends GhostQueue {
  private final long inLimit;

  public TwoQueue(Setup setup) {
    super(setup, setup.share("out"));
    inLimit = setup.share("in");
  }

  @Override
  public void touch(int key) {
    if (lists.listOf(key) == MAIN) {
      lists.renew(key);
    }
  }

  @Override
  public int victim() {
    return lists.weight(WAITING) > inLimit ? lists.oldest(WAITING) : oldestOf(MAIN, WAITING);
  }
}
