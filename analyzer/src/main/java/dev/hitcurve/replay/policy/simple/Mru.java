package dev.hitcurve.replay.policy.simple;

import dev.hitcurve.replay.cache.Setup;

/** Evicts the most recently used key, which suits a loop that is longer than the cache. */
public final class Mru extends SingleList {
  public Mru(Setup setup) {
    super(setup);
  }

  @Override
  public void touch(int key) {
    list.renew(key);
  }

  @Override
  public int victim() {
    return list.newest(CACHED);
  }
}
