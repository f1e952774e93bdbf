package dev.hitcurve.storage.device;

import java.util.ArrayList;
import java.util.List;

/**
 * The times of many requests. Those within 0.1% of each other are kept as the longest of them, so a
 * percentile is always a time that occurred.
 */
public final class Durations {
  private static final int FRACTION_BITS = 10;
  private static final int PER_OCTAVE = 1 << FRACTION_BITS;
  private static final int OCTAVES = 96;
  private static final int DOUBLE_FRACTION_BITS = 52;

  private final long[][] counts = new long[OCTAVES][];
  private final double[][] longest = new double[OCTAVES][];
  private long count;
  private double sum;

  /** So many requests took this long. */
  public record Share(long requests, double nanos) {}

  public void add(double nanos) {
    double shifted = nanos + 1;
    int octave = Math.min(OCTAVES - 1, Math.getExponent(shifted));
    int slot =
        (int) (Double.doubleToRawLongBits(shifted) >>> (DOUBLE_FRACTION_BITS - FRACTION_BITS))
            & (PER_OCTAVE - 1);
    if (counts[octave] == null) {
      counts[octave] = new long[PER_OCTAVE];
      longest[octave] = new double[PER_OCTAVE];
    }
    counts[octave][slot]++;
    if (nanos > longest[octave][slot]) {
      longest[octave][slot] = nanos;
    }
    count++;
    sum += nanos;
  }

  public long count() {
    return count;
  }

  public double mean() {
    return sum / Math.max(1, count);
  }

  /** The quickest first. */
  public List<Share> shares() {
    List<Share> shares = new ArrayList<>();
    for (int octave = 0; octave < OCTAVES; octave++) {
      for (int slot = 0; counts[octave] != null && slot < PER_OCTAVE; slot++) {
        if (counts[octave][slot] > 0) {
          shares.add(new Share(counts[octave][slot], longest[octave][slot]));
        }
      }
    }
    return shares;
  }

  /**
   * The times if there had been this many requests. A sample has too many or too few of the hottest
   * keys, so the difference is taken to be among the quickest.
   */
  public AccessTime among(long requests) {
    List<Share> shares = shares();
    if (shares.isEmpty()) {
      return new AccessTime(0, 0, 0);
    }
    return new AccessTime(
        (sum + (requests - count) * shares.get(0).nanos) / requests,
        without(shares, requests / 100),
        without(shares, requests / 1000));
  }

  /** The longest time once this many of the slowest requests are left out. */
  private static double without(List<Share> shares, long slowest) {
    int index = shares.size() - 1;
    long left = slowest;
    for (; index > 0 && left >= shares.get(index).requests; index--) {
      left -= shares.get(index).requests;
    }
    return shares.get(index).nanos;
  }
}
