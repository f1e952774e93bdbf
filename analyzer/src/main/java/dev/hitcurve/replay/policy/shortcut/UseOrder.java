package dev.hitcurve.replay.policy.shortcut;

import dev.hitcurve.model.step.Blocks;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;

/**
 * A list of keys in the order of their last uses, as a bit at the position of each. The stream
 * itself tells whose a position is.
 */
final class UseOrder {
  private final long[] positions;
  private final Steps.Block block;
  private int lowestWord;
  private int size;

  UseOrder(Steps steps) {
    positions = new long[(int) (steps.count() >>> 6) + 1];
    block = steps.blocks();
  }

  int size() {
    return size;
  }

  /** The position must be later than all before. */
  void add(int position) {
    positions[position >>> 6] |= 1L << position;
    size++;
  }

  void move(int earlier, int position) {
    positions[earlier >>> 6] ^= 1L << earlier;
    positions[position >>> 6] |= 1L << position;
  }

  /** Returns its key. */
  int removeOldest() {
    int key = oldest();
    positions[lowestWord] &= positions[lowestWord] - 1;
    size--;
    return key;
  }

  /** The list must not be empty. */
  int oldest() {
    while (positions[lowestWord] == 0) {
      lowestWord++;
    }
    int position = (lowestWord << 6) + Long.numberOfTrailingZeros(positions[lowestWord]);
    if (position / Blocks.LENGTH != block.number()) {
      block.moveTo(position / Blocks.LENGTH);
    }
    return Step.key(block.steps()[position % Blocks.LENGTH]);
  }
}
