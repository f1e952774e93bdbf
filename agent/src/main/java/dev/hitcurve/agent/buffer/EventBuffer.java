package dev.hitcurve.agent.buffer;

import dev.hitcurve.agent.support.Threads;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The one buffer between all application threads and the writer. Its size does not depend on the
 * number of threads.
 *
 * <p>Threads append to separate stripes, and a shared sequence orders their events. A strict event
 * moves the sequence on, and any other only reads it, which costs nothing until it changes. So the
 * order agrees with happens-before, except between lookups of different threads with no strict
 * event between them. Every event that reads the clock is strict: all of them below 100,000 a
 * second, and one in 32 of each stripe above.
 */
public final class EventBuffer {
  private static final int MOST_BLOCKS = 704;
  private static final int FEWEST_BLOCKS = 64;
  private static final int HEAP_SHARE = 32;
  private static final int MOST_STRIPES = 64;
  private static final int HOMES = 256;
  private static final int BUSY_CLOCK_MASK = 31;

  final Sequence sequence = new Sequence();
  final BlockPool pool;
  final Stripe[] stripes;
  private final Pace pace = new Pace(System.nanoTime());
  private final boolean waits;

  /** The stripe that threads try first, by their id. */
  private final Stripe[] homes = new Stripe[HOMES];

  private final AtomicLong lost = new AtomicLong();
  private final AtomicInteger thinnings = new AtomicInteger();
  private int allocated;
  private @Nullable Thread backdating;
  private long backdatedTo;
  private volatile int clockMask;
  private volatile boolean closed;
  private volatile @Nullable Thread reader;

  /**
   * @param waits whether a thread that finds no room waits for some, or else thins its sender out
   */
  public EventBuffer(long heapBytes, int processors, boolean waits) {
    this.waits = waits;
    long affordable = heapBytes / HEAP_SHARE / (Block.WORDS * Long.BYTES);
    pool = new BlockPool((int) Math.max(FEWEST_BLOCKS, Math.min(MOST_BLOCKS, affordable)));
    stripes = new Stripe[Math.min(Math.min(MOST_STRIPES, pool.capacity / 8), 4 + 2 * processors)];
    for (int i = 0; i < stripes.length; i++) {
      stripes[i] = new Stripe(Objects.requireNonNull(pool.take()));
    }
    for (int i = 0; i < HOMES; i++) {
      homes[i] = stripes[i % stripes.length];
    }
  }

  /** The last two words count only if the header is {@link Header#WIDE}. */
  public void add(Sender sender, long header, long key, long length, long offset) {
    Stripe stripe = homes[(int) Threads.id() & (HOMES - 1)];
    if (!stripe.tryLock() || !append(stripe, sender, header, key, length, offset)) {
      addSlowly(sender, header, key, length, offset);
    }
  }

  /**
   * Gives the thread's next events this reading of the clock. For one thread at a time, or none.
   */
  public void backdate(@Nullable Thread thread, long nanos) {
    backdating = thread;
    backdatedTo = nanos;
  }

  /** Unlocks the stripe, and returns whether its block had room. */
  private boolean append(
      Stripe stripe, Sender sender, long header, long key, long length, long offset) {
    try {
      Block block = stripe.tail;
      int at = (int) block.end;
      if (at > Block.WORDS - Header.MOST_WORDS) {
        return false;
      }
      long[] words = block.words;
      long first = header;
      int end = at + 2;
      words[at + 1] = key;
      if ((header & Header.WIDE) != 0) {
        words[end++] = length;
        words[end++] = offset;
      }
      if ((header & Header.PROVISIONAL) != 0) {
        first |= Header.of(block.admit(sender), 0);
      }
      if (((int) stripe.events++ & clockMask) == 0) {
        first |= Header.TIMED | Header.STRICT;
        words[end++] = Thread.currentThread() == backdating ? backdatedTo : System.nanoTime();
      }
      words[at] = first | ((first & Header.STRICT) == 0 ? sequence.get() : sequence.advance());
      VarHandle.releaseFence();
      block.end = end;
      VarHandle.releaseFence();
      return true;
    } finally {
      stripe.lock = 0;
    }
  }

  /** Looks for a stripe that is free and has room. A thread's own order survives its move. */
  private void addSlowly(Sender sender, long header, long key, long length, long offset) {
    int home = (int) Threads.id() & (HOMES - 1);
    int first = 0;
    while (stripes[first] != homes[home] && first < stripes.length - 1) {
      first++;
    }
    for (int tries = 0; ; tries++) {
      Stripe stripe = stripes[(first + tries) % stripes.length];
      if (stripe.tryLock()) {
        homes[home] = stripe;
        if (append(stripe, sender, header | Header.STRICT, key, length, offset)) {
          return;
        } else if (!extend(stripe, sender) && !awaitRoom()) {
          lost.incrementAndGet();
          return;
        }
        tries--;
      } else if (tries >= stripes.length) {
        Threads.stepAside();
      }
    }
  }

  /** Returns false if there is no block to give to the stripe. */
  private boolean extend(Stripe stripe, Sender sender) {
    if (!stripe.tryLock()) {
      return true;
    }
    try {
      if (stripe.tail.end > Block.WORDS - Header.MOST_WORDS) {
        Block block = pool.take();
        if (block == null) {
          return false;
        }
        stripe.tail.next = block;
        stripe.tail = block;
        VarHandle.releaseFence();
      }
    } finally {
      stripe.lock = 0;
    }
    if (isDue()) {
      wakeReader();
    }
    thinIfCrowded(sender);
    return true;
  }

  /** Past five eighths, each further 32nd of the buffer costs the sender that crosses the line. */
  private void thinIfCrowded(Sender sender) {
    int done = thinnings.get();
    if (!waits
        && pool.used() > pool.capacity * (20 + done) / 32
        && thinnings.compareAndSet(done, done + 1)) {
      sender.thinOut();
    }
  }

  private boolean awaitRoom() {
    // The reader may be waiting for one of the agent's own threads.
    if (!waits || Threads.isAgents()) {
      return false;
    }
    wakeReader();
    while (pool.used() == pool.capacity && !closed) {
      Threads.stepAside();
    }
    return !closed;
  }

  /** Whether enough has piled up to wake the reader. */
  public boolean isDue() {
    return pool.used() - stripes.length >= pool.capacity / 24;
  }

  /** Whether the reader has caught up. */
  public boolean isCalm() {
    return pool.used() - stripes.length < pool.capacity / 8;
  }

  /** Whether events are about to be lost unless the reader goes on. */
  public boolean isAboutToLose() {
    return !waits && pool.used() > pool.capacity - pool.capacity / 16;
  }

  /** The reader calls this often. Returns whether over 100,000 events come in a second. */
  public boolean watch(long now) {
    long events = 0;
    for (Stripe stripe : stripes) {
      events += stripe.events;
    }
    int mask = pace.isBusy(events, now) ? BUSY_CLOCK_MASK : 0;
    if (mask != clockMask) {
      clockMask = mask;
    }
    if (thinnings.get() != 0 && isCalm()) {
      thinnings.set(0);
    }
    return mask != 0;
  }

  /**
   * The reader makes every block, so that the application's threads need not. It waits until its
   * first pass, since touching that much memory would slow the start.
   */
  public void allocate() {
    while (allocated < pool.capacity && !closed) {
      pool.make(allocated++);
    }
  }

  public void countLost(long events) {
    lost.addAndGet(events);
  }

  public long lost() {
    return lost.get();
  }

  public void setReader(Thread thread) {
    reader = thread;
  }

  public void wakeReader() {
    LockSupport.unpark(reader);
  }

  /** Ends all waiting for room. */
  public void close() {
    closed = true;
    wakeReader();
  }
}
