package dev.hitcurve.library.policy;

import java.util.Random;

/**
 * Stands in for the JDK's per-thread random numbers in the packaged jars, where the build redirects
 * the bundled libraries to it. Caffeine admits some keys by chance; with these dice it gives the
 * same result on every run and any thread.
 */
public final class SeededDice extends Random {
  private static final long serialVersionUID = 1;
  private static final ThreadLocal<SeededDice> OF_THREAD = ThreadLocal.withInitial(SeededDice::new);

  private SeededDice() {}

  public static SeededDice current() {
    return OF_THREAD.get();
  }

  static void restart() {
    current().setSeed(1);
  }
}
