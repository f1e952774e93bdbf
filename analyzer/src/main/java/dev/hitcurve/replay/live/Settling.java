package dev.hitcurve.replay.live;

import java.util.LongSummaryStatistics;

/**
 * Tells when a replay that began empty has come to hit as it will in the long run: it has stopped
 * gaining entries, and a policy that learns has had the time to.
 */
final class Settling {
  /** New entries for each lookup. They bound the misses that are owed to the empty start. */
  private static final double NO_GROWTH = 0.005;

  /** A frequency policy needs this many lookups for each entry to sort out a full cache. */
  private static final int LEARNING = 20;

  private static final int FEWEST_LOOKUPS = 1000;
  private static final double FULL = 0.9;

  private long lookups;
  private long sinceLook;

  /** Scaled up, since the sample may be thinned between two looks. */
  private double entries;

  private long mostHeld;
  private boolean still;
  private boolean settled;

  boolean isSettled() {
    return settled;
  }

  /** The most entries or weight that it was seen to hold, scaled up to all keys. */
  long mostHeld() {
    return mostHeld;
  }

  /** Whether it held no more at the latest look than at some time before. */
  boolean hasStoppedGrowing() {
    return still;
  }

  /** Takes more lookups. Counting entries goes through all slots, so it waits in proportion. */
  boolean isDueAfter(long moreLookups, int slots) {
    sinceLook += moreLookups;
    return sinceLook >= Math.max(FEWEST_LOOKUPS, settled ? (still ? 8 : 2) * slots : slots / 4);
  }

  /** Takes the weights of what the cache holds of a sample at this rate. */
  void observe(LongSummaryStatistics weights, long limit, double rate, boolean learns) {
    long held = weights.getCount();
    long scaled = Math.round((double) weights.getSum() / rate);
    boolean full = (double) weights.getSum() >= FULL * (double) limit;
    lookups += sinceLook;
    settled |=
        (double) held - entries * rate <= NO_GROWTH * (double) sinceLook
            && !(learns && full && lookups < LEARNING * held);
    still = scaled <= mostHeld;
    mostHeld = Math.max(mostHeld, scaled);
    entries = (double) held / rate;
    sinceLook = 0;
  }
}
