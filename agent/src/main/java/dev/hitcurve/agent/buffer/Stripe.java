package dev.hitcurve.agent.buffer;

import dev.hitcurve.agent.support.Memory;

/** A chain of blocks that one thread at a time appends to. The reader takes no lock. */
@SuppressWarnings("unused")
final class Stripe {
  private static final long LOCK = Memory.offset(Stripe.class, "lock");

  // All are longs, so that the JVM keeps the padding on both sides.
  private long before1, before2, before3, before4, before5, before6, before7;

  /** Cleared by a plain store, which unlike a call cannot overflow the stack. */
  long lock;

  long events;
  private long after1, after2, after3, after4, after5, after6, after7;

  Block tail;

  Stripe(Block first) {
    tail = first;
  }

  boolean tryLock() {
    return Memory.compareAndSet(this, LOCK, 0, 1);
  }
}
