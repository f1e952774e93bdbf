package dev.hitcurve.advice.watch;

import dev.hitcurve.advice.live.LiveAdvice;
import dev.hitcurve.advice.live.LookupCounts;
import dev.hitcurve.advice.live.Prospects;
import dev.hitcurve.advice.live.Standing;
import org.jspecify.annotations.Nullable;

/**
 * One cache at one moment.
 *
 * @param total since the watch began
 * @param knowsMisses whether the trace says what the application saw
 */
public record CacheFigures(
    String name,
    LookupCounts total,
    boolean knowsMisses,
    double lookupsPerSecond,
    LookupCounts recent,
    LookupCounts recentForPredictions,
    Prospects prospects) {
  public @Nullable Double hitRate() {
    return knowsMisses && recent.lookups() > 0
        ? (Double) rate((double) recent.misses(), recent)
        : null;
  }

  public Standing standing(int factor) {
    return prospects.isReplayed() && recentForPredictions.lookups() > 0
        ? prospects.standings().get(factor)
        : Standing.UNKNOWN;
  }

  /** Means nothing where the standing is unknown. */
  public double hitRateAt(int factor) {
    return rate(recentForPredictions.predictedMisses(factor), recentForPredictions);
  }

  public boolean isPageCache() {
    return prospects.advice().kind() == LiveAdvice.Kind.PAGE_CACHE;
  }

  private static double rate(double misses, LookupCounts counts) {
    return Math.max(0, 1 - misses / (double) counts.lookups());
  }
}
