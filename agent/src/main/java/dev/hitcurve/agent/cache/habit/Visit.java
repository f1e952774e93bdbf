package dev.hitcurve.agent.cache.habit;

import org.jspecify.annotations.Nullable;

/** A thread's latest lookup in one cache, and what has followed from it. */
final class Visit {
  static final int OTHER = 0;
  static final int HIT = 1;
  static final int FILLED = 2;

  // The states of an open miss: by a lookup, by a check that was recorded, and by one that was not.
  static final int MISSED = 3;
  static final int CHECKED = 4;
  static final int CHECKED_UNCOUNTED = 5;

  @Nullable HabitStream stream;
  long began;
  long key;
  int state;

  /** Of a bulk lookup, later keys may have hit. */
  long latestMiss;

  /** A cache that was looked up meanwhile. If the miss is filled, that was part of the load. */
  @Nullable HabitStream inner;

  /** The number of the batch that it has stored, if any. */
  int group;

  /** Whether a key that had not missed was stored. */
  boolean storedMore;

  /** Whether the thread has looked for the missing key once more. */
  boolean lookedTwice;

  boolean isOpen() {
    return state >= MISSED;
  }

  boolean isOpen(long missed) {
    return isOpen() && key == missed;
  }
}
