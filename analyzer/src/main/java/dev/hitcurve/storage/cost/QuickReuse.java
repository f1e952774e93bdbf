package dev.hitcurve.storage.cost;

import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;
import java.util.Arrays;

/**
 * The reuses that come within the break-even interval.
 *
 * @param share of all reuses
 * @param bytes the memory that holding just these until their reuse would take, on average
 */
public record QuickReuse(double share, long bytes) {
  private static final long UNUSED = -1;

  static QuickReuse of(Workload workload, double intervalSeconds, double traceSeconds) {
    long[] lastUses = new long[workload.stream().keys().count()];
    Arrays.fill(lastUses, UNUSED);
    long warmupEnd = workload.simulator().warmupEnd();
    long reuses = 0;
    long quick = 0;
    double byteSeconds = 0;
    for (Steps.Block block = workload.stream().steps().blocks(); block.next(); ) {
      for (int i = 0; i < block.length(); i++) {
        int step = block.steps()[i];
        int key = Step.key(step);
        if (Step.isLookup(step) && lastUses[key] != UNUSED && block.start() + i >= warmupEnd) {
          double wait = (block.time(i) - lastUses[key]) / 1e9;
          reuses++;
          if (wait <= intervalSeconds) {
            quick++;
            byteSeconds += wait * workload.bytesAt(block, i);
          }
        }
        lastUses[key] = Step.action(step) == Step.REMOVE ? UNUSED : block.time(i);
      }
    }
    return new QuickReuse(
        (double) quick / Math.max(1, reuses),
        workload.scaledUp(Math.round(byteSeconds / traceSeconds)));
  }
}
