package dev.hitcurve.replay.policy.shortcut;

import dev.hitcurve.model.step.Step;
import dev.hitcurve.replay.cache.Replay;
import dev.hitcurve.replay.cache.Setup;
import org.jspecify.annotations.Nullable;

/**
 * FIFO without a queue, for a stream of lookups alone: a key stays for exactly as many further
 * misses as the cache has slots. There is no branch for the processor to mispredict.
 */
public final class FifoByMissCount extends WordByWord {
  private final int capacity;

  /** For each key the number of misses at which it is evicted. */
  private final int[] leavesAt;

  private int missCount;

  private FifoByMissCount(Setup setup) {
    super(setup);
    capacity = (int) setup.capacity();
    leavesAt = new int[setup.keys()];
  }

  public static @Nullable Replay ifApplicable(Setup setup) {
    return ifPlain(setup, FifoByMissCount::new);
  }

  @Override
  long playWord(int[] steps, int from, int to) {
    prefetch(leavesAt, steps, from, to);
    int count = missCount;
    // A key that outlasts a word of misses is a hit, whatever the others do.
    long unsure = 0;
    for (int i = to - 1; i >= from; i--) {
      unsure = unsure << 1 | (leavesAt[Step.key(steps[i])] - Long.SIZE - count) >>> 31;
    }
    long missed = 0;
    for (; unsure != 0; unsure &= unsure - 1) {
      int key = Step.key(steps[from + Long.numberOfTrailingZeros(unsure)]);
      int leaves = leavesAt[key];
      int allOnesIfMiss = (leaves - count - 1) >> 31;
      count -= allOnesIfMiss;
      leavesAt[key] = leaves + ((count + capacity - leaves) & allOnesIfMiss);
      missed |= Long.lowestOneBit(unsure) & allOnesIfMiss;
    }
    missCount = count;
    return missed;
  }
}
