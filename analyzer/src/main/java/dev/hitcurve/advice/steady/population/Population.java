package dev.hitcurve.advice.steady.population;

import java.util.Arrays;
import java.util.List;

/** All the keys of a stream, seen or not, as a mixture of cohorts. Time counts recordings. */
public final class Population {
  private static final int STEPS_PER_DOUBLING = 8;
  private static final int STEPS = 12 * STEPS_PER_DOUBLING;
  private static final double INSTANT = 1e-3;

  private final List<Cohort> cohorts;
  private final double[] alive;

  /**
   * The keys seen, as a multiple of the recording's, from the time 1 on, in even steps of its
   * logarithm.
   */
  private final double[] keys = new double[STEPS + 1];

  Population(List<Cohort> cohorts, double[] alive) {
    this.cohorts = cohorts;
    this.alive = alive;
    double seen = seenIn(1);
    Arrays.setAll(keys, step -> seenIn(timeAt(step)) / seen);
  }

  public List<Cohort> cohorts() {
    return cohorts;
  }

  /** For each cohort, the chance that a key with this presence is one of its own. */
  public double[] chancesOf(Presence presence) {
    double[] chances = new double[alive.length];
    Arrays.setAll(chances, i -> alive[i] * cohorts.get(i).chanceOf(presence));
    double sum = Arrays.stream(chances).sum();
    Arrays.setAll(chances, i -> chances[i] / sum);
    return chances;
  }

  /** How fast new keys come by then, as a multiple of those that the recording saw. */
  public double newKeysAt(double time) {
    return (seenIn(time + INSTANT) - seenIn(time)) / INSTANT / seenIn(1);
  }

  /**
   * How long it takes to see this multiple of the recording's keys, from 1; very long if there are
   * not so many. An LRU cache of that size keeps an idle key for as long, and misses at the rate at
   * which new keys then come (Che, Tung and Wang, 2002).
   */
  public double timeToSee(double multiple) {
    int step = 1;
    while (step <= STEPS && keys[step] < multiple) {
      step++;
    }
    if (step > STEPS || multiple <= 1) {
      return timeAt(step - 1);
    }
    return timeAt(step - (keys[step] - multiple) / (keys[step] - keys[step - 1]));
  }

  private static double timeAt(double step) {
    return Math.pow(2, step / STEPS_PER_DOUBLING);
  }

  private double seenIn(double time) {
    double seen = 0;
    for (int i = 0; i < alive.length; i++) {
      seen += alive[i] == 0 ? 0 : alive[i] * cohorts.get(i).seenIn(time);
    }
    return seen;
  }
}
