package dev.hitcurve.advice.steady.population;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The populations that a fit starts from: Zipf's law of any skew over any number of keys, straight,
 * bent into a log-normal one or cut off at its head, with or without keys that never return. Most
 * traffic is near one of them among its rare keys.
 */
final class PowerLaws {
  /** The head of real traffic follows no law, so only keys in this few slices choose among them. */
  private static final int RARE = 7;

  private static final double[] ONE_OFF_SHARES = {
    0, 0.02, 0.05, 0.1, 0.2, 0.3, 0.45, 0.6, 0.8, 0.95
  };

  private static final double[] BENDS = {0.04, 0.08, 0.14, 0.25};

  private static final double[] HEADS = {0.5, 0.7, 1, 1.4, 2, 3, 4, 6, 9, 14};

  /** Keeps every cohort within reach of the fit, which only multiplies. */
  private static final double TRACE_AMOUNT = 1e-6;

  private static final int COHORTS = Cohort.LASTING.size();
  private static final double[] SEEN =
      Cohort.LASTING.stream().mapToDouble(cohort -> cohort.seenIn(1)).toArray();

  /** By the number of slices less one, and then by cohort. */
  static final double[][] CHANCES =
      IntStream.rangeClosed(1, Presence.SLICES)
          .mapToObj(
              slices ->
                  Cohort.LASTING.stream().mapToDouble(cohort -> cohort.chanceOf(slices)).toArray())
          .toArray(double[][]::new);

  private static final List<Law> LAWS = all();

  /**
   * One population.
   *
   * @param oneOffs the share of the seen keys that never return
   * @param logShares of the rare keys, by their number of slices less one
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Law(Shape shape, double oneOffs, double[] logShares) {
    double logLikelihood(double[] counts) {
      double sum = 0;
      for (int kind = 0; kind < RARE; kind++) {
        sum += counts[kind] * logShares[kind];
      }
      return sum;
    }

    /** Without evidence for them, one-offs are the less likely. */
    double prior() {
      return oneOffs == 0 ? 2 * ONE_OFF_SHARES.length : 1;
    }
  }

  /**
   * How many keys have each rate.
   *
   * @param exponent one over the skew
   * @param bend how much the exponent grows with the logarithm of the rate
   * @param head the rate above which keys soon run out
   * @param slowest the cohort of the last key, counted in halves
   */
  private record Shape(double exponent, double bend, double head, int slowest) {
    /** Scaled so that one key is seen. */
    double[] cohorts() {
      double[] alive = new double[COHORTS];
      for (int i = slowest / 2; i < COHORTS; i++) {
        double rate = Cohort.LASTING.get(i).rate();
        double log = Math.log(rate);
        alive[i] = Math.exp(-(exponent + bend * log) * log - rate * rate / (head * head));
      }
      alive[slowest / 2] *= slowest % 2 == 0 ? 1 : 0.5;
      double seen = 0;
      for (int i = 0; i < COHORTS; i++) {
        seen += alive[i] * SEEN[i];
      }
      for (int i = 0; i < COHORTS; i++) {
        alive[i] /= seen;
      }
      return alive;
    }
  }

  private PowerLaws() {}

  /**
   * Draws laws in proportion to how well they explain the counts, each as the sizes of the lasting
   * cohorts. Where none does that well, the choice is wider.
   *
   * @param counts the keys by their number of slices less one
   */
  static List<double[]> draw(double[] counts, int draws) {
    double[] fits = LAWS.stream().mapToDouble(law -> law.logLikelihood(counts)).toArray();
    double best = Arrays.stream(fits).max().orElseThrow();
    double rare = Arrays.stream(counts, 0, RARE).sum();
    double perfect =
        Arrays.stream(counts, 0, RARE)
            .map(each -> each == 0 ? 0 : each * Math.log(each / rare))
            .sum();
    double dispersion = Math.max(1, 2 * (perfect - best) / RARE);
    double[] weights = new double[fits.length];
    Arrays.setAll(weights, i -> LAWS.get(i).prior() * Math.exp((fits[i] - best) / dispersion));
    double spacing = Arrays.stream(weights).sum() / draws;
    List<double[]> drawn = new ArrayList<>();
    double due = spacing / 2;
    for (int i = 0; i < weights.length; i++) {
      for (due += weights[i]; due >= spacing && drawn.size() < draws; due -= spacing) {
        drawn.add(scaled(LAWS.get(i), counts));
      }
    }
    return drawn;
  }

  private static double[] scaled(Law law, double[] counts) {
    double[] alive = withOneOffs(law.shape.cohorts(), law.oneOffs);
    double scale = Arrays.stream(counts, 0, RARE).sum() / Arrays.stream(rareCounts(alive)).sum();
    double trace = TRACE_AMOUNT * Arrays.stream(counts).sum();
    Arrays.setAll(alive, i -> scale * alive[i] + trace / SEEN[i]);
    return alive;
  }

  private static List<Law> all() {
    List<Law> laws = new ArrayList<>();
    for (double exponent = -0.3; exponent < 16; exponent += exponent < 2.2 ? 0.05 : exponent / 3) {
      for (int slowest = 2; slowest < 2 * COHORTS - 16; slowest += slowest < 40 ? 4 : 1) {
        add(laws, new Shape(exponent, 0, Double.POSITIVE_INFINITY, slowest));
      }
      for (double bend : BENDS) {
        add(laws, new Shape(exponent, bend, Double.POSITIVE_INFINITY, 2));
      }
      for (double head : HEADS) {
        add(laws, new Shape(exponent, 0, head, 2));
      }
    }
    return laws;
  }

  private static void add(List<Law> laws, Shape shape) {
    double[] plain = rareCounts(shape.cohorts());

    for (double oneOffs : ONE_OFF_SHARES) {
      double[] counts = new double[RARE];
      double sum = 0;
      for (int kind = 0; kind < RARE; kind++) {
        counts[kind] = (1 - oneOffs) * plain[kind] + oneOffs * CHANCES[kind][0] / SEEN[0];
        sum += counts[kind];
      }
      for (int kind = 0; kind < RARE; kind++) {
        counts[kind] = Math.log(counts[kind] / sum);
      }
      laws.add(new Law(shape, oneOffs, counts));
    }
  }

  private static double[] withOneOffs(double[] zipf, double share) {
    double[] alive = zipf.clone();
    alive[0] += share / (1 - share) / SEEN[0];
    return alive;
  }

  private static double[] rareCounts(double[] alive) {
    double[] counts = new double[RARE];
    for (int kind = 0; kind < RARE; kind++) {
      for (int i = 0; i < COHORTS; i++) {
        counts[kind] += alive[i] * CHANCES[kind][i];
      }
    }
    return counts;
  }
}
