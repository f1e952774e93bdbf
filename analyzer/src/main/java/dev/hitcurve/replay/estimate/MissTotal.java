package dev.hitcurve.replay.estimate;

import dev.hitcurve.model.KnownTotals;
import dev.hitcurve.model.References;
import java.util.function.IntToDoubleFunction;

/**
 * A whole stream's misses, from those of each sampled key. Dividing by the rate alone is off by as
 * much as the draw was lucky or unlucky. So the keys' misses are fitted to what {@link KnownTotals}
 * has for all keys, and only what the fit leaves over is divided by the rate: the regression
 * estimator of survey sampling.
 */
record MissTotal(double estimate, double deviation) {
  /** A fit to fewer keys would follow their noise. */
  private static final int FEWEST_KEYS = 100;

  /** The relative error of the whole stream's count of distinct keys. */
  private static final double COUNT_ERROR = 0.002;

  static MissTotal of(long[] missesByKey, References.Sample sample) {
    KnownTotals known = sample.known();
    int keys = missesByKey.length;
    Long distinct = keys < FEWEST_KEYS ? null : known.distinct();
    // With the number of keys known the line may have an intercept; else it goes through 0.
    double meanMisses = distinct == null ? 0 : sum(keys, key -> (double) missesByKey[key]) / keys;
    double meanYardstick =
        distinct == null ? 0 : sum(keys, key -> (double) known.yardstickMisses(key)) / keys;
    IntToDoubleFunction x = key -> known.yardstickMisses(key) - meanYardstick;
    IntToDoubleFunction y = key -> missesByKey[key] - meanMisses;
    double spread = sum(keys, key -> Math.pow(x.applyAsDouble(key), 2));
    double slope =
        spread == 0 || keys < FEWEST_KEYS
            ? 0
            : sum(keys, key -> x.applyAsDouble(key) * y.applyAsDouble(key)) / spread;
    IntToDoubleFunction residual = key -> y.applyAsDouble(key) - slope * x.applyAsDouble(key);
    double ofIntercept = distinct == null ? 0 : distinct * (meanMisses - slope * meanYardstick);
    double rate = sample.rate();
    double variance =
        sum(keys, key -> Math.pow(residual.applyAsDouble(key), 2)) * (1 - rate) / (rate * rate);
    return new MissTotal(
        Math.max(0, ofIntercept + slope * known.yardstickMisses() + sum(keys, residual) / rate),
        Math.hypot(Math.sqrt(variance), COUNT_ERROR * ofIntercept));
  }

  private static double sum(int keys, IntToDoubleFunction term) {
    double sum = 0;
    for (int key = 0; key < keys; key++) {
      sum += term.applyAsDouble(key);
    }
    return sum;
  }
}
