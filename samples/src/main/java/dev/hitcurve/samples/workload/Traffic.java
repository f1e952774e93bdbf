package dev.hitcurve.samples.workload;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;

/** Ways to ask for keys. Each gives the same keys on every run. */
public enum Traffic {
  /** Independent draws with a skew of 0.9. */
  ZIPF,
  /** A round of 3,000 keys, again and again. */
  LOOP,
  /** Zipf, with one part in five a scan of keys that never come back. */
  SCANS,
  /** Zipf, where other keys are the popular ones in each quarter of the run. */
  SHIFTING;

  private static final int KEYS = 20_000;
  private static final double SKEW = 0.9;
  private static final int ROUND = 3000;
  private static final int SCAN_PERIOD = 12_500;

  /** Draws ranks from 1. */
  public static IntSupplier zipf(int keys, long seed) {
    double[] cumulative = new double[keys];
    Arrays.setAll(
        cumulative, rank -> (rank == 0 ? 0 : cumulative[rank - 1]) + Math.pow(rank + 1, -SKEW));
    var random = new SplittableRandom(seed);
    return () -> -Arrays.binarySearch(cumulative, random.nextDouble(cumulative[keys - 1]));
  }

  /** The keys of this many lookups, in order. */
  int[] keys(int lookups) {
    IntSupplier ranks = zipf(KEYS, 1);
    int[] keys = new int[lookups];
    for (int i = 0; i < lookups; i++) {
      int rank = ranks.getAsInt();
      keys[i] =
          switch (this) {
            case ZIPF -> rank;
            case LOOP -> i % ROUND;
            case SCANS -> i % SCAN_PERIOD >= SCAN_PERIOD / 5 * 4 ? KEYS + 1 + i : rank;
            case SHIFTING -> (rank + (int) (4L * i / lookups) * (KEYS / 4)) % KEYS;
          };
    }
    return keys;
  }
}
