package dev.hitcurve.advice.steady.population;

import java.util.List;

/**
 * Fits the sizes of cohorts to how many keys were seen of each kind, by expectation maximization.
 * The counts leave the slowest cohorts open, so the fit keeps what it starts from there.
 */
final class Mixture {
  /** By kind of key, and then by cohort. */
  private final double[][] chances;

  private final double[] seen;

  Mixture(List<Cohort> cohorts, double[][] chances) {
    this.chances = chances;
    seen = cohorts.stream().mapToDouble(cohort -> cohort.seenIn(1)).toArray();
  }

  /** Moves {@code alive} one step towards the counts. */
  void improve(double[] alive, double[] counts) {
    double[] credit = new double[alive.length];
    for (int kind = 0; kind < counts.length; kind++) {
      double surprise = counts[kind] == 0 ? 0 : counts[kind] / expected(alive, kind);
      for (int i = 0; i < alive.length; i++) {
        credit[i] += surprise * chances[kind][i];
      }
    }
    for (int i = 0; i < alive.length; i++) {
      alive[i] *= credit[i] / seen[i];
    }
  }

  double expected(double[] alive, int kind) {
    double expected = 0;
    for (int i = 0; i < alive.length; i++) {
      expected += alive[i] * chances[kind][i];
    }
    return expected;
  }

  /** Chance alone makes this about the number of kinds. */
  double deviance(double[] alive, double[] counts) {
    double deviance = 0;
    for (int kind = 0; kind < counts.length; kind++) {
      double expected = expected(alive, kind);
      deviance += expected - counts[kind];
      deviance += counts[kind] == 0 ? 0 : counts[kind] * Math.log(counts[kind] / expected);
    }
    return 2 * deviance;
  }
}
