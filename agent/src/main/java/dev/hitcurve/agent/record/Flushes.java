package dev.hitcurve.agent.record;

import dev.hitcurve.agent.buffer.EventBuffer;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/** Lets a thread that is not the application's wait until the writer has passed on all so far. */
public final class Flushes {
  private static final long PATIENCE_NANOS = 2_000_000_000L;
  private static final long POLL_NANOS = 1_000_000;

  private final AtomicLong asked = new AtomicLong();
  private final EventBuffer buffer;
  private volatile long done;

  Flushes(EventBuffer buffer) {
    this.buffer = buffer;
  }

  public void await() {
    long ticket = asked.incrementAndGet();
    buffer.wakeReader();
    long start = System.nanoTime();
    while (done < ticket && System.nanoTime() - start < PATIENCE_NANOS) {
      LockSupport.parkNanos(POLL_NANOS);
    }
  }

  /** The latest ticket, or 0 if nobody is waiting. */
  public long wanted() {
    long ticket = asked.get();
    return ticket > done ? ticket : 0;
  }

  public void served(long ticket) {
    done = Math.max(done, ticket);
  }
}
