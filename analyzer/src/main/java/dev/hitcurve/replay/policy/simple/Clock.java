package dev.hitcurve.replay.policy.simple;

import dev.hitcurve.replay.cache.Setup;

/**
 * CLOCK (Corbató, 1968): FIFO in which a key that was used since the hand last passed gets another
 * round. A new key starts unmarked, unless {@code marked} is 1.
 */
public final class Clock extends SingleList {
  private final boolean[] used;
  private final boolean startsMarked;

  public Clock(Setup setup) {
    super(setup);
    used = new boolean[setup.keys()];
    startsMarked = setup.parameter("marked") == 1;
  }

  @Override
  public void prepare(int key) {
    used[key] = startsMarked;
  }

  @Override
  public void touch(int key) {
    used[key] = true;
  }

  @Override
  public int victim() {
    int key = list.oldest(CACHED);
    while (used[key]) {
      used[key] = false;
      list.renew(key);
      key = list.oldest(CACHED);
    }
    return key;
  }

  @Override
  public void remove(int key) {
    used[key] = false;
    list.remove(key);
  }
}
