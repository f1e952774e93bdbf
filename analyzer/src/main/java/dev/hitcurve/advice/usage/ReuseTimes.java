package dev.hitcurve.advice.usage;

import dev.hitcurve.model.References;
import dev.hitcurve.model.step.Blocks;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;
import java.util.Arrays;
import java.util.List;
import org.HdrHistogram.Histogram;

/**
 * How long a key waited between one use and its next lookup.
 *
 * @param inNanos whether the waits are nanoseconds; without a clock they count references
 */
public record ReuseTimes(boolean inNanos, Histogram waits) {
  public static final List<Double> PERCENTILES = List.of(50.0, 90.0, 99.0, 99.9);

  private static final long UNUSED = -1;

  public static ReuseTimes of(References stream) {
    Steps steps = stream.steps();
    var waits = new Histogram(3);
    long[] lastUses = new long[stream.keys().count()];
    Arrays.fill(lastUses, UNUSED);
    long[] before = new long[(int) Math.min(Blocks.LENGTH, steps.count())];
    double scale = steps.timed() ? 1 : 1 / stream.sample().rate();
    for (Steps.Block block = steps.blocks(); block.next(); ) {
      record(block, lastUses, before, scale, waits);
    }
    return new ReuseTimes(steps.timed(), waits);
  }

  private static void record(
      Steps.Block block, long[] lastUses, long[] before, double scale, Histogram waits) {
    int[] steps = block.steps();
    int length = block.length();
    // In a loop of their own, the waits for the keys' memory overlap.
    for (int i = 0; i < length; i++) {
      int key = Step.key(steps[i]);
      before[i] = lastUses[key];
      lastUses[key] = Step.action(steps[i]) == Step.REMOVE ? UNUSED : block.time(i);
    }
    for (int i = 0; i < length; i++) {
      if (Step.isLookup(steps[i]) && before[i] != UNUSED) {
        waits.recordValue((long) ((block.time(i) - before[i]) * scale));
      }
    }
  }

  public boolean isEmpty() {
    return waits.getTotalCount() == 0;
  }

  public long at(double percentile) {
    return waits.medianEquivalentValue(waits.getValueAtPercentile(percentile));
  }
}
