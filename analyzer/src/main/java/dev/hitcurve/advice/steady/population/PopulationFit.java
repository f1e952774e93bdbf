package dev.hitcurve.advice.steady.population;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Estimates a population from how many keys were seen in one slice, in two and so on, after Good
 * (1953) and Efron and Thisted (1976). Where a key's slices lie closer together than chance has
 * them, the traffic drifts, and cohorts that turn over join the fit.
 *
 * @param rivals other populations that explain the counts about as well
 * @param drift how much of the distance between a key's first and last slice is lacking, against
 *     traffic that never changes; 0 unless that is beyond chance
 */
public record PopulationFit(Population best, List<Population> rivals, double drift) {
  private static final int SLICES = Presence.SLICES;
  private static final int RIVALS = 24;
  private static final int MOST_ROUNDS = 400;
  private static final int DRIFT_ROUNDS = 200;
  private static final double BEYOND_CHANCE = 4;
  private static final double SOME_RETURN = 0.55;
  private static final double NONE_RETURN = 0.8;
  private static final List<Cohort> ALL =
      Stream.concat(Cohort.LASTING.stream(), Cohort.PASSING.stream()).toList();
  private static final Mixture LASTING = new Mixture(Cohort.LASTING, PowerLaws.CHANCES);

  /** From the number of keys with each presence, of which there must be some. */
  public static PopulationFit to(Map<Presence, Integer> keys) {
    double[] counts = new double[SLICES];
    keys.forEach((presence, count) -> counts[presence.slices() - 1] += count);
    List<double[]> drawn = PowerLaws.draw(counts, RIVALS);
    double[] mean = new double[Cohort.LASTING.size()];
    for (double[] alive : drawn) {
      // It stops as soon as the counts are explained, because more rounds would follow their noise.
      for (int round = 0;
          round < MOST_ROUNDS && (round == 0 || LASTING.deviance(alive, counts) > SLICES);
          round++) {
        LASTING.improve(alive, counts);
      }
      Arrays.setAll(mean, i -> mean[i] + alive[i] / drawn.size());
    }
    List<Population> rivals =
        new ArrayList<>(
            drawn.stream().map(alive -> new Population(Cohort.LASTING, alive)).toList());
    double drift = drift(keys);
    if (drift == 0) {
      return new PopulationFit(new Population(Cohort.LASTING, mean), rivals, 0);
    }
    double[] drifting = drifting(mean, keys, drift);
    rivals.addAll(Collections.nCopies(RIVALS, new Population(ALL, drifting)));
    // Where many keys are seen to return after a pause, those that faded are taken to return too.
    double gone = Math.max(0, Math.min(1, (drift - SOME_RETURN) / (NONE_RETURN - SOME_RETURN)));
    double[] best = Arrays.copyOf(mean, ALL.size());
    Arrays.setAll(best, i -> (1 - gone) * best[i] + gone * drifting[i]);
    return new PopulationFit(new Population(ALL, best), rivals, drift);
  }

  /** The span of k slices drawn at random has a known mean and variance. */
  private static double drift(Map<Presence, Integer> keys) {
    double lacking = 0;
    double most = 0;
    double variance = 0;
    for (Map.Entry<Presence, Integer> kind : keys.entrySet()) {
      int k = kind.getKey().slices();
      double mean = (k - 1.0) * (SLICES + 1) / (k + 1);
      lacking += kind.getValue() * (mean - kind.getKey().span());
      most += kind.getValue() * (mean - (k - 1));
      variance += kind.getValue() * 2 * mean * (SLICES - k) / ((k + 1.0) * (k + 2));
    }
    return lacking > BEYOND_CHANCE * Math.sqrt(variance) && most > 0 ? lacking / most : 0;
  }

  private static double[] drifting(double[] lasting, Map<Presence, Integer> keys, double drift) {
    double[] counts = keys.values().stream().mapToDouble(count -> count).toArray();
    double seenOfEach = Arrays.stream(counts).sum() / Cohort.PASSING.size();
    double share = Math.min(0.99, drift);
    double[] alive = new double[ALL.size()];
    Arrays.setAll(
        alive,
        i ->
            i < lasting.length
                ? (1 - share) * lasting[i]
                : share * seenOfEach / ALL.get(i).seenIn(1));
    var mixture =
        new Mixture(
            ALL,
            keys.keySet().stream()
                .map(each -> ALL.stream().mapToDouble(cohort -> cohort.chanceOf(each)).toArray())
                .toArray(double[][]::new));
    for (int round = 0; round < DRIFT_ROUNDS; round++) {
      mixture.improve(alive, counts);
    }
    return alive;
  }
}
