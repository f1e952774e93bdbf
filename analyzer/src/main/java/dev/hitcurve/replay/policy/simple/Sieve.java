package dev.hitcurve.replay.policy.simple;

import dev.hitcurve.replay.cache.Cache;
import dev.hitcurve.replay.cache.Setup;

/**
 * SIEVE (Zhang and others, NSDI 2024): a hand moves from old keys to new ones, clears marks and
 * evicts the first unmarked key. Unlike in CLOCK, survivors stay where they are, so the hand soon
 * reaches the new keys and sifts out those that were used once.
 */
public final class Sieve extends SingleList {
  private final boolean[] visited;
  private int hand = Cache.NO_KEY;

  public Sieve(Setup setup) {
    super(setup);
    visited = new boolean[setup.keys()];
  }

  @Override
  public void touch(int key) {
    visited[key] = true;
  }

  @Override
  public int victim() {
    while (true) {
      if (hand == Cache.NO_KEY) {
        hand = list.oldest(CACHED);
      }
      if (!visited[hand]) {
        return hand;
      }
      visited[hand] = false;
      hand = list.newerThan(hand);
    }
  }

  @Override
  public void remove(int key) {
    if (key == hand) {
      hand = list.newerThan(key);
    }
    visited[key] = false;
    list.remove(key);
  }
}
