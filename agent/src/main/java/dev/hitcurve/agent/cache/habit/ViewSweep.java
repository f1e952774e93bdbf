package dev.hitcurve.agent.cache.habit;

import org.jspecify.annotations.Nullable;

/**
 * A thread's pass through a cache's entries. The removals that follow are of keys that it found
 * there, until it turns to other work: it misses, pauses, or uses one key and removes another.
 */
final class ViewSweep {
  private static final long PATIENCE_NANOS = 1_000_000_000;

  @Nullable HabitStream stream;

  /** How many the cache held as the pass began. */
  long entries;

  /** Zero until the first removal. */
  int group;

  private long latestNanos;
  private long usedKey;

  void begin(HabitStream browsed, long size) {
    stream = browsed;
    entries = size;
    latestNanos = System.nanoTime();
    usedKey = 0;
    group = 0;
  }

  void end() {
    stream = null;
  }

  void used(HabitStream of, long key, boolean present) {
    if (stream == of) {
      usedKey = key;
      stream = present ? of : null;
    }
  }

  boolean includes(HabitStream of, long key) {
    if (stream != of) {
      return false;
    }
    long now = System.nanoTime();
    if ((usedKey != 0 && usedKey != key) || now - latestNanos > PATIENCE_NANOS) {
      end();
      return false;
    }
    latestNanos = now;
    usedKey = 0;
    return true;
  }
}
