package dev.hitcurve.replay.linux.lists;

/**
 * Learns how many reads make a page worth sparing. Pages fall into tiers by their reads: up to one,
 * two, three or four, and more. The last tier is always spared. Another is, with all above it, once
 * its pages return after eviction twice as often as those of the first.
 */
final class Tiers {
  static final byte MOST_READS = 5;

  private static final int[] TIER_BY_READS = {0, 0, 1, 2, 2, 3};
  private static final int[] FEWEST_READS = {0, 2, 3, MOST_READS};

  private final long[] left = new long[FEWEST_READS.length];
  private final long[] returned = new long[FEWEST_READS.length];
  private final int enoughToTell;

  Tiers(int enoughToTell) {
    this.enoughToTell = enoughToTell;
  }

  /** A page left the oldest generation, whether evicted or spared. */
  void left(int reads) {
    left[TIER_BY_READS[reads]]++;
  }

  void returned(int reads) {
    returned[TIER_BY_READS[reads]]++;
  }

  /** What was learnt counts half with each generation that ends. */
  void fade() {
    for (int tier = 0; tier < left.length; tier++) {
      left[tier] /= 2;
      returned[tier] /= 2;
    }
  }

  int fewestReadsSpared() {
    double usual = (returned[0] + 1.0) / (double) (left[0] + enoughToTell);
    for (int tier = 1; tier < left.length; tier++) {
      if (returned[tier] >= enoughToTell
          && (double) returned[tier] > 2 * usual * (double) left[tier]) {
        return FEWEST_READS[tier];
      }
    }
    return MOST_READS;
  }
}
