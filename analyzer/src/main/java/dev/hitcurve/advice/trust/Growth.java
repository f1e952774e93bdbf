package dev.hitcurve.advice.trust;

import dev.hitcurve.model.References;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;

/**
 * How fast a stream meets new keys, as shares of its lookups.
 *
 * @param earlier in the second quarter of the lookups
 * @param latest in the last quarter
 */
public record Growth(double earlier, double latest) {
  private static final double NEGLIGIBLE = 0.02;

  public static Growth of(References stream) {
    long[] seen = new long[stream.keys().count() / Long.SIZE + 1];
    long[] newKeys = new long[4];
    long lookups = 0;
    for (Steps.Block block = stream.steps().blocks(); block.next(); ) {
      int[] steps = block.steps();
      int length = block.length();
      for (int i = 0; i < length; i++) {
        int key = Step.key(steps[i]);
        if ((seen[key >>> 6] & 1L << key) == 0) {
          seen[key >>> 6] |= 1L << key;
          if (Step.isLookup(steps[i])) {
            newKeys[(int) (4 * lookups / stream.counts().lookups())]++;
          }
        }
        lookups += Step.isLookup(steps[i]) ? 1 : 0;
      }
    }
    double quarter = Math.max(1, (double) stream.sample().lookups() * stream.sample().rate() / 4);
    return new Growth(
        Math.min(1, (double) newKeys[1] / quarter), Math.min(1, (double) newKeys[3] / quarter));
  }

  /** Whether new keys still mattered when the trace ended. */
  boolean continues() {
    return latest > NEGLIGIBLE;
  }

  /** Whether they come at an even pace beside keys that are used again, as sessions do. */
  public boolean isSteady() {
    return latest > 0.9 * earlier && latest < 0.5;
  }
}
