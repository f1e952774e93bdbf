package dev.hitcurve.advice.steady;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The width of a forecast's band. The factors were set so that the bands hold the truth in the
 * benchmark that {@code docs/accuracy.md} describes.
 *
 * @param lookups about how many a round of the continuation stands for
 * @param keys how many of the recording's it follows
 */
record ErrorModel(NewKeys newKeys, double lookups, long keys) {
  private static final double DEVIATIONS = 2.6;
  private static final double FLOOR = 0.003;

  /** The share of the gain beyond the keys seen that traffic of another law may not bring. */
  private static final double OTHER_LAW = 0.07;

  /** How far drifting traffic may move, for each point that its parts differed by. */
  private static final double UNREST = 4;

  /**
   * The share of the keys taken as one-offs that may be back, for each doubling of the keys seen.
   */
  private static final double RETURNING = 0.07;

  private static final int PARTS = 4;

  /**
   * The band of a cache that settles at this miss rate.
   *
   * @param slices what each slice of a round adds to the continuation's own miss rate
   * @param size in keys seen
   * @param scale the real misses for each of the continuation's
   */
  Band around(double missRate, double[] slices, double size, double scale) {
    double chance = Math.sqrt(Math.max(0, missRate * (1 - missRate)) / Math.max(1, lookups));
    double guessed = Math.min(1, size * size) * (newKeys.firstUses() - newKeys.missRate(size));
    double beyond = newKeys.missRate(1) - newKeys.missRate(size);
    double few = DEVIATIONS * newKeys.share() * guessed / Math.sqrt((double) Math.max(1, keys));
    double parts = unrest(slices, chance);
    double unrest = Math.min(UNREST * parts, 0.9 * Math.sqrt(parts));
    double drift =
        Math.min(1, 3 * newKeys.drift())
            * (0.25 * guessed + 0.15 * Math.sqrt(Math.max(0, missRate * (1 - missRate))));
    double either =
        norm(FLOOR, DEVIATIONS * chance, scale * norm(OTHER_LAW * beyond, few, unrest, drift));
    double rivals = scale * Math.min(1, size * size) * (newKeys.drift() == 0 ? DEVIATIONS : 1);
    double returning = scale * RETURNING * Math.max(0, size - 1) * newKeys.oneOffs();
    return Band.around(1 - missRate, either)
        .widened(
            rivals * newKeys.disagreement(size, 1),
            norm(rivals * newKeys.disagreement(size, -1), returning));
  }

  /** The deviation of the miss rate from one part of the recording to another, beyond chance. */
  private static double unrest(double[] slices, double chance) {
    double whole = Arrays.stream(slices).sum();
    int each = slices.length / PARTS;
    double variance =
        IntStream.range(0, PARTS)
                .mapToDouble(
                    part -> PARTS * Arrays.stream(slices, part * each, (part + 1) * each).sum())
                .map(rate -> (rate - whole) * (rate - whole))
                .sum()
            / (PARTS - 1);
    return Math.sqrt(Math.max(0, variance - 4 * PARTS * chance * chance));
  }

  private static double norm(double... errors) {
    return Math.sqrt(Arrays.stream(errors).map(error -> error * error).sum());
  }
}
