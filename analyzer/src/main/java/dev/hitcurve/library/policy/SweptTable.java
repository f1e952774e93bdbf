package dev.hitcurve.library.policy;

import dev.hitcurve.replay.cache.Cache;
import dev.hitcurve.replay.cache.Setup;
import dev.hitcurve.trace.Sampling;
import java.util.Arrays;

/** A hash table of the cached keys, with a hand that goes round it. */
final class SweptTable {
  private final int[] firstInBucket;
  private final int[] nextInBucket;
  private int handBucket;
  private int hand = Cache.NO_KEY;

  SweptTable(Setup setup) {
    firstInBucket = new int[2 * Integer.highestOneBit(setup.expectedEntries())];
    nextInBucket = new int[setup.keys()];
    Arrays.fill(firstInBucket, Cache.NO_KEY);
  }

  /** Moves the hand past a key. The table must have one. */
  int next() {
    while (hand == Cache.NO_KEY) {
      handBucket = (handBucket + 1) & (firstInBucket.length - 1);
      hand = firstInBucket[handBucket];
    }
    int key = hand;
    hand = nextInBucket[key];
    return key;
  }

  void add(int key) {
    nextInBucket[key] = Cache.NO_KEY;
    link(key, Cache.NO_KEY, key);
  }

  void remove(int key) {
    if (hand == key) {
      hand = nextInBucket[key];
    }
    link(key, key, nextInBucket[key]);
  }

  /** In the key's bucket, redirects the link that leads to {@code from}. */
  private void link(int key, int from, int to) {
    int[] links = firstInBucket;
    int at = (int) Sampling.mix(key) & (firstInBucket.length - 1);
    while (links[at] != from) {
      at = links[at];
      links = nextInBucket;
    }
    links[at] = to;
  }
}
