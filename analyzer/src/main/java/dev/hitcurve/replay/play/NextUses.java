package dev.hitcurve.replay.play;

import dev.hitcurve.model.References;
import dev.hitcurve.model.step.Blocks;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.replay.cache.Cursor;
import dev.hitcurve.support.InputException;
import java.util.Arrays;
import java.util.function.IntFunction;

/** For each step the position of the next lookup that finds its entry in an unlimited cache. */
public final class NextUses {
  public static final long MAX_STEPS = Cursor.NEVER;

  private NextUses() {}

  static Blocks<int[]> of(References stream, Baseline baseline) {
    Steps steps = stream.steps();
    if (steps.count() > MAX_STEPS) {
      throw new InputException(
          "%s: belady looks ahead over at most 2^31 references; use --sample"
              .formatted(stream.name()));
    }
    Blocks<int[]> stored = Blocks.ofInts(steps.spill());
    int[] upcoming = new int[stream.keys().count()];
    Arrays.fill(upcoming, Cursor.NEVER);
    int[] nextUses = new int[(int) Math.min(Blocks.LENGTH, steps.count())];
    IntFunction<long[]> masks = baseline.reader();
    Steps.Block block = steps.blocks();
    for (int number = steps.blockCount() - 1; number >= 0; number--) {
      block.moveTo(number);
      walkBackwards(block, masks.apply(number), upcoming, nextUses);
      stored.put(number, nextUses, block.length());
    }
    return stored;
  }

  private static void walkBackwards(
      Steps.Block block, long[] masks, int[] upcoming, int[] nextUses) {
    int[] steps = block.steps();
    int start = (int) block.start();
    for (int i = block.length() - 1; i >= 0; i--) {
      int key = Step.key(steps[i]);
      boolean finds = Step.isLookup(steps[i]) && (Baseline.missed(masks, i >>> 6) >>> i & 1) == 0;
      nextUses[i] = upcoming[key];
      upcoming[key] = finds ? start + i : Cursor.NEVER;
    }
  }
}
