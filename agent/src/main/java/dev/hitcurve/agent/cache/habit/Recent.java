package dev.hitcurve.agent.cache.habit;

import dev.hitcurve.trace.Sampling;

/**
 * The latest call on a key. Two tables serve all threads and caches, so that neither costs heap. A
 * slot is one word, and needs no lock: a call that loses its slot is only forgotten early.
 */
final class Recent {
  static final int NOTHING = 0;
  static final int HIT = 1;

  /** A conditional write, or the put that a check has led to. */
  static final int ENSURED = 2;

  // Checks, and those that have been recorded as lookups.
  static final int PRESENT = 3;
  static final int PRESENT_COUNTED = 4;
  static final int ABSENT = 5;
  static final int ABSENT_COUNTED = 6;

  /**
   * For each of those, within how many of the thread's calls another one follows from it. Until a
   * facade is told from the cache inside it, the calls on both count.
   */
  private static final int[] REACH = {0, 2, 3, 8, 8, 256, 256};

  private static final int SLOTS = 4096;
  private static final int CALL_BITS = 3;
  private static final int CLOCK_MASK = (1 << 21) - 1;
  private static final long TAG_MASK = -1L << 24;

  private final long[] calls = new long[SLOTS];
  private final long[] misses = new long[SLOTS];

  static boolean isPresent(int call) {
    return call == PRESENT || call == PRESENT_COUNTED;
  }

  static boolean isAbsent(int call) {
    return call == ABSENT || call == ABSENT_COUNTED;
  }

  /** Returns the thread's last call on the key, and forgets it. Each use counts as a call. */
  int take(Trail trail, HabitStream stream, long key) {
    long tag = threadsTag(trail, stream, key);
    long slot = calls[slotOf(tag)];
    int age = (++trail.calls - ((int) slot >>> CALL_BITS)) & CLOCK_MASK;
    if (((slot ^ tag) & TAG_MASK) != 0) {
      return NOTHING;
    }
    calls[slotOf(tag)] = 0;
    int call = (int) slot & ((1 << CALL_BITS) - 1);
    return age <= REACH[call] ? call : NOTHING;
  }

  void note(Trail trail, HabitStream stream, long key, int call) {
    long tag = threadsTag(trail, stream, key);
    calls[slotOf(tag)] = (tag & TAG_MASK) | (long) (trail.calls & CLOCK_MASK) << CALL_BITS | call;
  }

  /** Any thread may fill a miss. */
  void noteMiss(HabitStream stream, long key) {
    misses[slotOf(key)] = key ^ stream.tag;
  }

  boolean hasMissed(HabitStream stream, long key) {
    return misses[slotOf(key)] == (key ^ stream.tag);
  }

  boolean takeMiss(HabitStream stream, long key) {
    boolean missed = hasMissed(stream, key);
    if (missed) {
      misses[slotOf(key)] = 0;
    }
    return missed;
  }

  private static long threadsTag(Trail trail, HabitStream stream, long key) {
    return Sampling.mix(key + stream.tag + (trail.thread << Integer.SIZE));
  }

  private static int slotOf(long tag) {
    return (int) tag & (SLOTS - 1);
  }
}
