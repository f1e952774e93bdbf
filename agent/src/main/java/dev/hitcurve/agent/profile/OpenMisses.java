package dev.hitcurve.agent.profile;

import dev.hitcurve.agent.support.Threads;

/**
 * When misses began that still wait for their value. A miss whose slot is taken goes untimed: if it
 * took the slot over, slow loads would be the ones to drop out of the sample. Threads race for a
 * slot only if their misses begin at the same moment, so it has no lock.
 */
final class OpenMisses {
  static final long UNTIMED = -1;

  private static final int SLOTS = 64;
  private static final long PATIENCE_NANOS = 10_000_000_000L;
  private static final long FREE = 0;

  // The words of a slot.
  private static final int KEY = 0;
  private static final int THREAD = 1;
  private static final int START = 2;
  private static final int WORDS = 3;

  private final long[] slots = new long[SLOTS * WORDS];

  void begin(long key) {
    int slot = slotOf(key);
    long now = System.nanoTime() | 1;
    long start = slots[slot + START];
    if (start == FREE || slots[slot + KEY] == key || now - start > PATIENCE_NANOS) {
      slots[slot + KEY] = key;
      slots[slot + THREAD] = Threads.id();
      slots[slot + START] = now;
    }
  }

  /** Keeps an earlier miss of the key from being ended by this one's load. */
  void cancel(long key) {
    int slot = slotOf(key);
    if (slots[slot + KEY] == key) {
      slots[slot + START] = FREE;
    }
  }

  /** How long the key's miss took. Another thread's put has nothing to do with it; its load has. */
  long end(long key, boolean loaded) {
    int slot = slotOf(key);
    long start = slots[slot + START];
    if (slots[slot + KEY] != key || start == FREE) {
      return UNTIMED;
    }
    boolean own = slots[slot + THREAD] == Threads.id();
    slots[slot + START] = FREE;
    long nanos = Math.max(0, System.nanoTime() - start);
    return (loaded || own) && nanos <= PATIENCE_NANOS ? nanos : UNTIMED;
  }

  private static int slotOf(long key) {
    return ((int) key & (SLOTS - 1)) * WORDS;
  }
}
