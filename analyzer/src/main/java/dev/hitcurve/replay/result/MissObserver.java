package dev.hitcurve.replay.result;

import dev.hitcurve.model.step.Steps;
import java.util.function.IntConsumer;

/** Sees each block of a replay. Masks have a bit for each step, 64 to a word. */
@FunctionalInterface
public interface MissObserver {
  MissObserver NONE = (block, lookups, misses) -> {};

  /** Both masks leave out the warm-up, and are valid only during the call. */
  void played(Steps.Block block, long[] lookups, long[] misses);

  /** The words in a mask for this block. */
  static int words(Steps.Block block) {
    return (block.length() + Long.SIZE - 1) / Long.SIZE;
  }

  /** Calls {@code action} with the index of each step of the block whose bit is set. */
  static void forEachStep(Steps.Block block, long[] mask, IntConsumer action) {
    for (int word = 0; word < words(block); word++) {
      for (long bits = mask[word]; bits != 0; bits &= bits - 1) {
        action.accept(word * Long.SIZE + Long.numberOfTrailingZeros(bits));
      }
    }
  }
}
