package dev.hitcurve.input.batch;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Hands plain lookups on in batches, and in order. Once a run of them is long, another thread takes
 * each batch while the next is read. So what the taker changes may be touched only after {@link
 * #flush}.
 */
public final class LookupQueue {
  private static final int FEW = 256;

  /** Enough that waking a thread is not felt. */
  private static final int MANY = 1 << 15;

  /** The thousands of smaller streams that a trace may have do without large batches. */
  private static final int LONG_RUN = 1 << 20;

  private final Consumer<LookupBatch> taker;
  private LookupBatch filling = new LookupBatch(0);
  private LookupBatch other = filling;
  private @Nullable ForkJoinTask<?> taking;
  private long run;

  public LookupQueue(Consumer<LookupBatch> taker) {
    this.taker = taker;
  }

  public void add(long key, long timeNanos, long length) {
    if (filling.count == filling.keys.length) {
      makeRoom();
    }
    LookupBatch batch = filling;
    int at = batch.count++;
    batch.keys[at] = key;
    batch.times[at] = timeNanos;
    batch.lengths[at] = length;
  }

  /** Returns when every lookup has been taken. */
  public void flush() {
    await();
    run = 0;
    if (filling.count > 0) {
      takeHere();
    }
  }

  /** How many lookups the other thread may be working on. */
  public int inOtherThread() {
    return taking == null ? 0 : MANY;
  }

  /** Returns when the other thread is idle. */
  public void await() {
    ForkJoinTask<?> task = taking;
    if (task != null) {
      taking = null;
      task.join();
    }
  }

  private void makeRoom() {
    run += filling.count;
    if (filling.count < MANY) {
      takeHere();
      if (run == 0 || run >= LONG_RUN) {
        filling = new LookupBatch(run == 0 ? FEW : MANY);
      }
      return;
    }
    await();
    LookupBatch full = filling;
    filling = other.keys.length == MANY ? other : new LookupBatch(MANY);
    filling.count = 0;
    other = full;
    taking = ForkJoinPool.commonPool().submit(() -> taker.accept(full));
  }

  private void takeHere() {
    taker.accept(filling);
    filling.count = 0;
  }
}
