package dev.hitcurve.replay.policy.simple;

import dev.hitcurve.replay.cache.Setup;

/** Evicts the least recently used key. */
public final class Lru extends SingleList {
  public Lru(Setup setup) {
    super(setup);
  }

  @Override
  public void touch(int key) {
    list.renew(key);
  }
}
