package dev.hitcurve.benchmarks.agent;

import java.util.List;

/** One way to measure what a setup costs. */
interface Benchmark {
  /**
   * Measures each setup once, in this order and in new JVMs. Rounds are repeated until the first
   * measure that it adds is precise.
   */
  void round(List<Setup> setups, long seed, Results results) throws Exception;
}
