package dev.hitcurve.replay.policy.segmented;

import dev.hitcurve.replay.cache.Setup;

/**
 * Segmented LRU (Karedla, Love and Wherry, 1994). A new key is on probation; a hit protects it, and
 * pushes the least recently used protected key back on probation.
 */
public final class Slru extends SeveralLists {
  private static final int PROBATION = 1;
  private static final int PROTECTED = 2;

  private final long protectedLimit;

  public Slru(Setup setup) {
    super(setup, 2, 0);
    protectedLimit = setup.share("protected");
  }

  @Override
  public void touch(int key) {
    lists.move(PROTECTED, key);
    lists.overflow(PROTECTED, protectedLimit, PROBATION);
  }

  @Override
  public int victim() {
    return oldestOf(PROBATION, PROTECTED);
  }

  @Override
  public void insert(int key) {
    lists.add(PROBATION, key);
  }
}
