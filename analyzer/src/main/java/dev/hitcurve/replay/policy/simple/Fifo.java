package dev.hitcurve.replay.policy.simple;

import dev.hitcurve.replay.cache.Setup;

/** Evicts the key that has been cached longest. A hit or an overwrite does not move a key. */
public final class Fifo extends SingleList {
  public Fifo(Setup setup) {
    super(setup);
  }

  @Override
  public void touch(int key) {}
}
