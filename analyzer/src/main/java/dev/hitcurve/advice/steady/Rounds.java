package dev.hitcurve.advice.steady;

import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * How many rounds of a continuation are played, and how many of the last are counted.
 *
 * @param lifetime the shortest expiry, in rounds; infinite if there is none
 */
record Rounds(int played, int counted, double lifetime) {
  /** A policy that counts uses settles well after the cache is full. */
  private static final int FILLINGS = 3;

  private static final int LONGEST_LIFETIME = 100;

  static Rounds of(double timeToFill, double lifetime) {
    int played = (int) Math.ceil(FILLINGS * timeToFill) + 1;
    if (lifetime > LONGEST_LIFETIME) {
      return new Rounds(played, played / FILLINGS, lifetime);
    }
    // Entries that were loaded together expire together, so whole lifetimes are counted.
    played = Math.max(played, (int) Math.ceil(FILLINGS * lifetime) + 1);
    int counted =
        IntStream.rangeClosed(Math.max(1, played / 4), played / 2)
            .boxed()
            .min(
                Comparator.comparingDouble(
                    rounds -> Math.abs(Math.IEEEremainder(rounds, lifetime)) / rounds))
            .orElseThrow();
    return new Rounds(played, counted, lifetime);
  }

  boolean leaveOutExpiry() {
    return lifetime > LONGEST_LIFETIME && Double.isFinite(lifetime);
  }
}
