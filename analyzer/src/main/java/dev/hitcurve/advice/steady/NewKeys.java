package dev.hitcurve.advice.steady;

import dev.hitcurve.advice.steady.population.Population;
import dev.hitcurve.advice.steady.population.PopulationFit;
import dev.hitcurve.advice.steady.population.Presence;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a stream's population says of the keys that the recording did not see. Sizes count the keys
 * that it saw, and times its length.
 */
final class NewKeys {
  private static final double NEGLIGIBLE = 0.0005;
  private static final int LONGEST_WAIT = 16;
  private static final int NEVER = 100;

  private final @Nullable PopulationFit fit;

  /** The share of the keys seen that the population stands for. The others are in loops. */
  private final double share;

  private final double keysPerLookup;

  NewKeys(Sightings sightings, double keysPerLookup) {
    Map<Presence, Integer> presences = sightings.presences();
    fit = presences.isEmpty() ? null : PopulationFit.to(presences);
    share = (double) presences.values().stream().mapToInt(count -> count).sum() / sightings.count();
    this.keysPerLookup = Math.min(1, keysPerLookup);
  }

  @Nullable Population population() {
    return fit == null ? null : fit.best();
  }

  double share() {
    return share;
  }

  double drift() {
    return fit == null ? 0 : fit.drift();
  }

  /** The share of the recording's lookups that were the first of their key. */
  double firstUses() {
    return keysPerLookup;
  }

  /** The share of its lookups that an LRU cache of this size misses for want of room or time. */
  double missRate(double size) {
    return fit == null ? 0 : missRate(fit.best(), size);
  }

  /**
   * How far the rival populations are from that on one side, as if the other were its mirror.
   *
   * @param side 1 for those that miss more often, -1 for less
   */
  double disagreement(double size, int side) {
    if (fit == null) {
      return 0;
    }
    double best = missRate(size);
    double[] beyond =
        fit.rivals().stream()
            .mapToDouble(rival -> side * (missRate(rival, size) - best))
            .filter(difference -> difference > 0)
            .toArray();
    return Math.sqrt(
        Arrays.stream(beyond).map(each -> each * each).sum()
            / Math.max(beyond.length, fit.rivals().size() / 2));
  }

  /** The share of the lookups that are for keys which seem never to return. */
  double oneOffs() {
    return fit == null ? 0 : rateAt(fit.best(), NEVER);
  }

  double timeToSee(double size) {
    return fit == null ? 1 : fit.best().timeToSee(ofPopulation(size));
  }

  /** How long a cache of this size takes to fill, or to hold all that matters. */
  double timeToFill(double size) {
    double full = Math.min(LONGEST_WAIT, timeToSee(size));
    for (int time = 1; fit != null && time < full; time++) {
      if (rateAt(fit.best(), time) < NEGLIGIBLE) {
        return time;
      }
    }
    return full;
  }

  private double missRate(Population population, double size) {
    return rateAt(population, population.timeToSee(ofPopulation(size)));
  }

  private double rateAt(Population population, double time) {
    return population.newKeysAt(time) * share * keysPerLookup;
  }

  private double ofPopulation(double size) {
    return Math.max(1, 1 + (size - 1) / share);
  }
}
