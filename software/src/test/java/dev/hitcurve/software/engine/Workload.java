package dev.hitcurve.software.engine;

import java.util.Random;

/** Skewed requests to one piece of software. */
interface Workload {
  /** Serves these many requests. */
  void serve(int requests, Random random) throws Exception;

  /** Prints the software's own counts. */
  void report() throws Exception;

  static int skewed(Random random, int keys) {
    return (int) (((long) Math.pow(keys, random.nextDouble()) - 1) * 7919 % keys);
  }
}
