package dev.hitcurve.advice.chart;

import dev.hitcurve.model.step.Steps;
import dev.hitcurve.replay.result.MissObserver;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Counts the lookups and misses of a replay in each window. */
final class WindowCounter implements MissObserver {
  /** Hit rates keep four decimals, one more than the page shows. */
  private static final double PRECISION = 1e4;

  private final Windows windows;
  private final long[] lookups;
  private final long[] misses;

  private WindowCounter(Windows windows) {
    this.windows = windows;
    lookups = new long[windows.count()];
    misses = new long[windows.count()];
  }

  /** A sample's misses are scaled so that the windows add up to the scenario's own hit rate. */
  static List<@Nullable Double> hitRates(Scenario scenario, Windows windows, boolean sampled) {
    var counter = new WindowCounter(windows);
    scenario.replay().accept(counter);
    double expectedMisses =
        (1 - scenario.hitRate()) * (double) LongStream.of(counter.lookups).sum();
    return counter.hitRates(
        sampled ? expectedMisses / (double) Math.max(1, LongStream.of(counter.misses).sum()) : 1);
  }

  @Override
  public void played(Steps.Block block, long[] lookupMask, long[] missMask) {
    MissObserver.forEachStep(block, lookupMask, i -> lookups[windows.holding(block, i)]++);
    MissObserver.forEachStep(block, missMask, i -> misses[windows.holding(block, i)]++);
  }

  private List<@Nullable Double> hitRates(double missScale) {
    List<@Nullable Double> rates = new ArrayList<>();
    for (int window = 0; window < lookups.length; window++) {
      double missed = missScale * (double) misses[window];
      rates.add(
          lookups[window] == 0 ? null : (Double) rounded(1 - missed / (double) lookups[window]));
    }
    return rates;
  }

  /** Never rounds to 0 or 1, which would say "none" or "all". */
  private static double rounded(double rate) {
    return rate <= 0 || rate >= 1
        ? Math.max(0, rate)
        : Math.max(1, Math.min(PRECISION - 1, Math.rint(rate * PRECISION))) / PRECISION;
  }
}
