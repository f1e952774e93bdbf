package dev.hitcurve.agent.write;

import dev.hitcurve.agent.support.Threads;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The bytes that the JDK's system calls have read while hooks were in place, whatever the filters
 * and the sample keep. The kernel counts the same for the process, and a difference went unseen.
 */
public final class BytesRead {
  public static final BytesRead RECORDED = new BytesRead();

  /** Jars, the JDK's own files, pipes, and what the filters reject. */
  public static final BytesRead LEFT_OUT = new BytesRead();

  public static final BytesRead SOCKETS = new BytesRead();

  private static final int LANES = 16;
  private static final AtomicLong UNMEASURED = new AtomicLong();

  private final Lane[] lanes = new Lane[LANES];

  /** Padded, so that threads do not share a cache line. */
  @SuppressWarnings({"unused", "serial"})
  private static final class Lane extends AtomicLong {
    private long a, b, c, d, e, f;
  }

  private BytesRead() {
    for (int i = 0; i < LANES; i++) {
      lanes[i] = new Lane();
    }
  }

  /** Notes a read of unknown length. */
  public static void addUnmeasured() {
    UNMEASURED.incrementAndGet();
  }

  public static long unmeasuredReads() {
    return UNMEASURED.get();
  }

  public void add(long count) {
    if (count > 0) {
      lanes[(int) Threads.id() & (LANES - 1)].addAndGet(count);
    }
  }

  public long sum() {
    long sum = 0;
    for (Lane lane : lanes) {
      sum += lane.get();
    }
    return sum;
  }
}
