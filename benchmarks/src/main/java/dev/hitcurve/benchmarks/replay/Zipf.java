package dev.hitcurve.benchmarks.replay;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Draws ranks by Zipf's law in constant time, with Walker's alias method. */
public final class Zipf {
  private final float[] keepChance;
  private final int[] alias;
  private final SplittableRandom random;

  public Zipf(int objects, double skew, long seed) {
    random = new SplittableRandom(seed);
    double[] shares =
        IntStream.rangeClosed(1, objects).mapToDouble(rank -> Math.pow(rank, -skew)).toArray();
    double mean = Arrays.stream(shares).sum() / objects;
    Arrays.setAll(shares, rank -> shares[rank] / mean);
    keepChance = new float[objects];
    alias = new int[objects];
    // Shares fall with rank, so each donor that runs short is next to those still to be topped up.
    int donor = (int) Arrays.stream(shares).filter(share -> share >= 1).count() - 1;
    for (int rank = objects - 1; rank >= 0; rank--) {
      donor = Math.min(donor, rank - 1);
      keepChance[rank] = donor < 0 ? 1 : (float) shares[rank];
      if (donor >= 0 && shares[rank] < 1) {
        alias[rank] = donor;
        shares[donor] -= 1 - shares[rank];
        donor -= shares[donor] < 1 ? 1 : 0;
      }
    }
  }

  public int next() {
    long bits = random.nextLong();
    int rank = (int) (((bits >>> 32) * alias.length) >>> 32);
    return (bits & 0xffffff) * 0x1p-24 < keepChance[rank] ? rank : alias[rank];
  }
}
