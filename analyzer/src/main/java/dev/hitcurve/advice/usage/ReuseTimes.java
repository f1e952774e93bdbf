package dev.hitcurve.advice.usage;

import dev.hitcurve.model.References;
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
    double scale = steps.timed() ? 1 : 1 / stream.sample().rate();
    for (Steps.Block block = steps.blocks(); block.next(); ) {
      record(block, lastUses, scale, waits);
    }
    return new ReuseTimes(steps.timed(), waits);
  }

  private static void record(Steps.Block block, long[] lastUses, double scale, Histogram waits) {
    int[] steps = block.steps();
    for (int i = 0; i < block.length(); i++) {
      int key = Step.key(steps[i]);
      long time = block.time(i);
      if (Step.isLookup(steps[i]) && lastUses[key] != UNUSED) {
        waits.recordValue((long) ((time - lastUses[key]) * scale));
      }
      lastUses[key] = Step.action(steps[i]) == Step.REMOVE ? UNUSED : time;
    }
  }

  public boolean isEmpty() {
    return waits.getTotalCount() == 0;
  }

  public long at(double percentile) {
    return waits.medianEquivalentValue(waits.getValueAtPercentile(percentile));
  }
}
