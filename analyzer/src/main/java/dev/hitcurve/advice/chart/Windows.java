package dev.hitcurve.advice.chart;

import dev.hitcurve.model.References;
import dev.hitcurve.model.step.Steps;

/**
 * A stream cut into equal stretches of time, or of steps where it has no clock to speak of.
 *
 * @param start the time or position of the first step
 */
record Windows(boolean inNanos, long start, double width, int count) {
  private static final int MAX_COUNT = 100;

  /** With fewer lookups than this, a window's hit rate is noise. */
  private static final int LOOKUPS_PER_WINDOW = 100;

  private static final int MIN_COUNT = 10;

  static Windows of(References stream) {
    Steps steps = stream.steps();
    Steps.Block block = steps.blocks();
    block.moveTo(0);
    long first = block.time(0);
    block.moveTo(steps.blockCount() - 1);
    long last = block.time(block.length() - 1);
    long wanted = Math.max(MIN_COUNT, stream.counts().lookups() / LOOKUPS_PER_WINDOW);
    int count = (int) Math.min(Math.min(wanted, MAX_COUNT), steps.count());
    if (!steps.timed() || last == first) {
      return new Windows(false, 0, (double) steps.count() / count, count);
    }
    // A window shorter than the clock's tick would look idle.
    int ticks = ticksUpTo(count + 1, steps);
    return ticks > count
        ? new Windows(true, first, (double) (last - first) / count, count)
        : new Windows(true, first, (double) (last - first) / (ticks - 1), ticks);
  }

  /** How many different times the steps have, or {@code most} if that is less. */
  private static int ticksUpTo(int most, Steps steps) {
    int ticks = 0;
    long previous = Long.MIN_VALUE;
    for (Steps.Block block = steps.blocks(); ticks < most && block.next(); ) {
      for (int i = 0; i < block.length() && ticks < most; i++) {
        ticks += block.time(i) == previous ? 0 : 1;
        previous = block.time(i);
      }
    }
    return ticks;
  }

  /** The window that holds a step of the block. */
  int holding(Steps.Block block, int index) {
    long at = inNanos ? block.time(index) : block.start() + index;
    return (int) Math.max(0, Math.min(count - 1, (at - start) / width));
  }
}
