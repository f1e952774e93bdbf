package dev.hitcurve.advice.steady.population;

import java.util.Arrays;
import java.util.List;

/** All the keys of a stream, seen or not, as a mixture of cohorts. Time counts recordings. */
public final class Population {
  private static final double LONGEST = 4096;
  private static final double INSTANT = 1e-3;

  private final List<Cohort> cohorts;
  private final double[] alive;

  Population(List<Cohort> cohorts, double[] alive) {
    this.cohorts = cohorts;
    this.alive = alive;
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

  /** The keys seen by then, as a multiple of those that the recording saw. */
  public double keysAt(double time) {
    return seenIn(time) / seenIn(1);
  }

  /** How fast new keys come by then, in the same unit. */
  public double newKeysAt(double time) {
    return (seenIn(time + INSTANT) - seenIn(time)) / INSTANT / seenIn(1);
  }

  /**
   * How long it takes to see this multiple of the recording's keys; very long if there are not so
   * many. An LRU cache of that size keeps an idle key for as long, and misses at the rate at which
   * new keys then come (Che, Tung and Wang, 2002).
   */
  public double timeToSee(double keys) {
    double early = 1 / LONGEST;
    double late = LONGEST;
    while (late > 1.002 * early) {
      double middle = Math.sqrt(early * late);
      if (keysAt(middle) < keys) {
        early = middle;
      } else {
        late = middle;
      }
    }
    return late;
  }

  private double seenIn(double time) {
    double seen = 0;
    for (int i = 0; i < alive.length; i++) {
      seen += alive[i] == 0 ? 0 : alive[i] * cohorts.get(i).seenIn(time);
    }
    return seen;
  }
}
