package dev.hitcurve.replay.play;

import dev.hitcurve.model.References;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;

/** LRU's hits at every size, from one pass: a lookup hits in each cache as deep as its key lay. */
final class LruCurve {
  private static final int BATCH = 128;

  private final int[] depths = new int[BATCH];
  private final long[] hitsBySize;

  LruCurve(References stream, long warmupEnd) {
    hitsBySize = new long[stream.keys().count() + 1];
    var stack = new RecencyStack(stream.keys().count());
    for (Steps.Block block = stream.steps().blocks(); block.next(); ) {
      for (int from = 0; from < block.length(); from += BATCH) {
        countDepths(
            stack,
            block.steps(),
            from,
            Math.min(block.length(), from + BATCH),
            warmupEnd - block.start());
      }
    }
    hitsBySize[RecencyStack.ABSENT] = 0;
    for (int size = 1; size < hitsBySize.length; size++) {
      hitsBySize[size] += hitsBySize[size - 1];
    }
  }

  long hits(long size) {
    return hitsBySize[(int) Math.min(size, hitsBySize.length - 1)];
  }

  /** In three loops, so that the waits for memory overlap in the first and the last. */
  private void countDepths(RecencyStack stack, int[] steps, int from, int to, long firstCounted) {
    stack.prefetch(steps, from, to);
    int found = 0;
    for (int i = from; i < to; i++) {
      int step = steps[i];
      if (Step.action(step) == Step.REMOVE) {
        stack.remove(Step.key(step));
      } else if (Step.action(step) != Step.UNFILLED_MISS) {
        depths[found] = stack.use(Step.key(step));
        found += Step.isLookup(step) && i >= firstCounted ? 1 : 0;
      }
    }
    for (int i = 0; i < found; i++) {
      hitsBySize[depths[i]]++;
    }
  }
}
