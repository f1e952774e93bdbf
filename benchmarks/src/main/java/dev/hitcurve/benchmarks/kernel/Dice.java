package dev.hitcurve.benchmarks.kernel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.MersenneTwister;

/** Seeded draws. The measured rows depend on every bit of them. */
final class Dice {
  private static final double SKEW = 0.9;

  private final MersenneTwister bits = new MersenneTwister(new int[] {1});

  /** From 0 up to 1, with 53 bits. */
  double fraction() {
    return (((long) (bits.nextInt() >>> 5) << 26) + (bits.nextInt() >>> 6)) * 0x1p-53;
  }

  int below(int bound) {
    int drawn;
    do {
      drawn = bits.nextInt() >>> Integer.numberOfLeadingZeros(bound);
    } while (drawn >= bound);
    return drawn;
  }

  /** The offsets of a file's units, in a random order. */
  int[] shuffled(Descriptor file, int unit) {
    int[] left = IntStream.range(0, file.bytes / unit).map(i -> i * unit).toArray();
    int[] order = new int[left.length];
    for (int i = 0; i < order.length; i++) {
      int taken = below(left.length - i);
      order[i] = left[taken];
      left[taken] = left[left.length - i - 1];
    }
    return order;
  }

  /** Offsets with a skew of 0.9, whose popular ones are scattered over the file. */
  int[] zipf(Descriptor file, int unit, int count) {
    int[] offsets = shuffled(file, unit);
    double[] sums = new double[offsets.length];
    Arrays.setAll(sums, i -> (i == 0 ? 0 : sums[i - 1]) + StrictMath.pow(i + 1, -SKEW));
    return IntStream.range(0, count)
        .map(i -> Arrays.binarySearch(sums, fraction() * sums[sums.length - 1]))
        .map(found -> offsets[Math.abs(found + 1)])
        .toArray();
  }

  /** Even draws from a stretch of these offsets. */
  int[] among(int[] offsets, int first, int length, int count) {
    return IntStream.range(0, count)
        .map(i -> offsets[first + (int) (fraction() * length)])
        .toArray();
  }
}
