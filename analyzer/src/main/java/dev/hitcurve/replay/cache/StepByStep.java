package dev.hitcurve.replay.cache;

import dev.hitcurve.model.step.Step;
import org.jspecify.annotations.Nullable;

/** Turns each step into calls on a cache. */
final class StepByStep implements Replay {
  private final Cursor cursor;
  private final Cache cache;

  @SuppressWarnings("UnusedVariable") // It keeps the JIT from dropping the reads.
  private int prefetched;

  StepByStep(Cursor cursor, Cache cache) {
    this.cursor = cursor;
    this.cache = cache;
  }

  @Override
  public void playBlock(long[] misses) {
    int[] steps = cursor.block().steps();
    int length = cursor.block().length();
    for (int from = 0; from < length; from += Long.SIZE) {
      int to = Math.min(length, from + Long.SIZE);
      prefetch(steps, from, to);
      misses[from / Long.SIZE] = playWord(steps, from, to);
    }
  }

  /** Without branches between them these reads overlap; in the replay each would wait alone. */
  private void prefetch(int[] steps, int from, int to) {
    int sum = 0;
    for (int i = from; i < to; i++) {
      sum += cache.prefetch(Step.key(steps[i]));
    }
    prefetched = sum;
  }

  private long playWord(int[] steps, int from, int to) {
    long missed = 0;
    for (int i = from; i < to; i++) {
      int step = steps[i];
      int key = Step.key(step);
      cursor.moveTo(i);
      if (Step.isLookup(step)) {
        if (!cache.lookup(key)) {
          missed |= 1L << i;
          if (Step.isLoadingLookup(step)) {
            cache.load(key);
          }
        }
      } else if (Step.action(step) == Step.PUT) {
        cache.put(key);
      } else {
        cache.remove(key);
      }
    }
    return missed;
  }

  @Override
  public void finish() {
    cache.finish();
  }

  @Override
  public @Nullable Traffic traffic() {
    return cache.traffic();
  }
}
