package dev.hitcurve.agent.buffer;

import dev.hitcurve.agent.support.Memory;

/** A counter that all threads read, on a cache line that it shares with nothing else. */
@SuppressWarnings("unused")
final class Sequence {
  private static final long VALUE = Memory.offset(Sequence.class, "value");

  private long before1, before2, before3, before4, before5, before6, before7;
  private volatile long value;
  private long after1, after2, after3, after4, after5, after6, after7;

  /** It starts shortly before it wraps, so that every longer recording tries that. */
  Sequence() {
    value = Long.MIN_VALUE - 10_000 * Header.STEP;
  }

  long get() {
    return value;
  }

  long advance() {
    return Memory.getAndAdd(this, VALUE, Header.STEP);
  }
}
