package dev.hitcurve.advice.steady.population;

import com.google.common.math.IntMath;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Keys that behave alike. Each is used as a Poisson process for as long as it lives, and a new key
 * takes its place when it dies.
 *
 * @param rate the mean uses of a key over the length of the recording
 * @param turnover the chance that a key dies between two slices; 0 for keys that last
 */
public record Cohort(double rate, double turnover) {
  private static final int SLICES = Presence.SLICES;
  private static final int STEPS_PER_DOUBLING = 4;

  /** The slowest stands for keys that never return, and the fastest is in every slice. */
  static final List<Cohort> LASTING =
      IntStream.rangeClosed(-10 * STEPS_PER_DOUBLING, 7 * STEPS_PER_DOUBLING)
          .mapToObj(step -> new Cohort(Math.pow(2, (double) step / STEPS_PER_DOUBLING), 0))
          .toList();

  static final List<Cohort> PASSING =
      DoubleStream.of(0.06, 0.2, 0.45, 0.8)
          .boxed()
          .flatMap(
              turnover ->
                  DoubleStream.of(1, 3, 8, 20, 128).mapToObj(rate -> new Cohort(rate, turnover)))
          .toList();

  public boolean lasts() {
    return turnover == 0;
  }

  /** How many keys show in this many recordings, for each that is alive at a time. */
  public double seenIn(double recordings) {
    double slices = recordings * SLICES;
    double fading = 1 - stillUnseen();
    double settled = turnover / fading;
    return chance()
        * (settled * slices + (1 - settled) * (1 - Math.pow(stillUnseen(), slices)) / fading);
  }

  /** The chance of one pattern of slices with this presence, for each key alive at a time. */
  double chanceOf(Presence presence) {
    double absent = 1 - chance();
    return unseenFor(presence.first())
        * Math.pow(chance(), presence.slices())
        * Math.pow(absent, presence.span() + 1 - presence.slices())
        * Math.pow(1 - turnover, presence.span())
        * unseenFor(SLICES - 1 - presence.last());
  }

  /** The chance that a key is in any {@code slices} of the slices. For keys that last. */
  double chanceOf(int slices) {
    return IntMath.binomial(SLICES, slices) * chanceOf(new Presence(0, slices - 1, slices));
  }

  /** That a key has no use in the slices on one side of it, whether it was alive in them or not. */
  private double unseenFor(int slices) {
    double settled = turnover / (1 - stillUnseen());
    return settled + (1 - settled) * Math.pow(stillUnseen(), slices);
  }

  private double stillUnseen() {
    return (1 - turnover) * (1 - chance());
  }

  /** That a live key is used in a slice. */
  private double chance() {
    return -Math.expm1(-rate / SLICES);
  }
}
