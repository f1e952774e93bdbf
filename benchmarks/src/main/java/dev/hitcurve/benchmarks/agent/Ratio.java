package dev.hitcurve.benchmarks.agent;

import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** The geometric mean of paired ratios, and half the width of its 95% interval. */
record Ratio(double mean, double margin) {
  /** The values at one index come from the same round, so what differs between rounds cancels. */
  static Ratio of(List<Double> values, List<Double> references) {
    SummaryStatistics logs = new SummaryStatistics();
    for (int round = 0; round < values.size(); round++) {
      logs.addValue(Math.log(values.get(round) / references.get(round)));
    }
    double mean = Math.exp(logs.getMean());
    if (logs.getN() < 2) {
      return new Ratio(mean, Double.POSITIVE_INFINITY);
    }
    double t = new TDistribution(logs.getN() - 1.0).inverseCumulativeProbability(0.975);
    return new Ratio(mean, mean * Math.expm1(t * Math.sqrt(logs.getVariance() / logs.getN())));
  }

  /** Whether the interval is this narrow, and includes no difference at all. */
  boolean isZeroWithin(double percent) {
    return 100 * margin <= percent && Math.abs(mean - 1) <= margin;
  }

  String asFactor() {
    return String.format(Locale.ROOT, "x%.3f +- %.3f", mean, margin);
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%+.1f +- %.1f%%", 100 * (mean - 1), 100 * margin);
  }
}
