package dev.hitcurve.replay.play;

import dev.hitcurve.model.References;
import dev.hitcurve.model.step.Blocks;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;

/**
 * For each step one more than the position of its key's previous step, or 0. Replays that read this
 * in order are spared a jump into memory for each step.
 */
final class PreviousUses {
  private PreviousUses() {}

  static Blocks<int[]> of(References stream) {
    Steps steps = stream.steps();
    Blocks<int[]> stored = Blocks.ofInts(steps.spill());
    int[] latest = new int[stream.keys().count()];
    int[] previous = new int[(int) Math.min(Blocks.LENGTH, steps.count())];
    for (Steps.Block block = steps.blocks(); block.next(); ) {
      walk(block, latest, previous);
      stored.put(block.number(), previous, block.length());
    }
    return stored;
  }

  private static void walk(Steps.Block block, int[] latest, int[] previous) {
    int[] steps = block.steps();
    int start = (int) block.start();
    for (int i = 0, length = block.length(); i < length; i++) {
      int key = Step.key(steps[i]);
      previous[i] = latest[key];
      latest[key] = start + i + 1;
    }
  }
}
