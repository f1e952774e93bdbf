package dev.hitcurve.model;

import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a whole stream although only a sample was kept. The yardstick is any one cache
 * whose misses were counted for all keys: the application's own, or that of a {@code
 * WholeStreamCounter}.
 */
public final class KnownTotals {
  public static final KnownTotals NONE = new KnownTotals(null, 0, new long[0]);

  private final @Nullable Long distinct;
  private final long yardstickMisses;
  private final long[] yardstickMissesByKey;

  public KnownTotals(@Nullable Long distinct, long yardstickMisses, long[] yardstickMissesByKey) {
    this.distinct = distinct;
    this.yardstickMisses = yardstickMisses;
    this.yardstickMissesByKey = yardstickMissesByKey;
  }

  /** From the agent's count of the real cache's misses, and the outcomes in the sample. */
  public static KnownTotals observed(long misses, Steps steps, int keys) {
    long[] byKey = new long[keys];
    for (Steps.Block block = steps.blocks(); block.next(); ) {
      for (int i = 0; i < block.length(); i++) {
        int step = block.steps()[i];
        byKey[Step.key(step)] += Step.isLookup(step) && Step.action(step) != Step.LOOKUP ? 1 : 0;
      }
    }
    return new KnownTotals(null, misses, byKey);
  }

  public @Nullable Long distinct() {
    return distinct;
  }

  public long yardstickMisses() {
    return yardstickMisses;
  }

  public long yardstickMisses(int key) {
    return key < yardstickMissesByKey.length ? yardstickMissesByKey[key] : 0;
  }
}
