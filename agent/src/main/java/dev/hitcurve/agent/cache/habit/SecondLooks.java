package dev.hitcurve.agent.cache.habit;

/**
 * Learns whether a thread that misses looks again before it loads, as under a lock. A second miss
 * in a row could also be a new request, but those are rare, or are never filled. Threads race for
 * the counts.
 */
final class SecondLooks {
  private static final int MEMORY = 4096;
  private static final int ENOUGH = 8;

  private int secondMisses;
  private int fills;
  private int fillsAfterTwoMisses;

  void missedAgain() {
    if (++secondMisses > MEMORY) {
      forgetHalf();
    }
  }

  void filled(boolean afterTwoMisses) {
    fillsAfterTwoMisses += afterTwoMisses ? 1 : 0;
    if (++fills > MEMORY) {
      forgetHalf();
    }
  }

  boolean areSeen() {
    return fillsAfterTwoMisses >= ENOUGH
        && fillsAfterTwoMisses * 2 >= secondMisses
        && fillsAfterTwoMisses * 8 >= fills;
  }

  private void forgetHalf() {
    secondMisses /= 2;
    fills /= 2;
    fillsAfterTwoMisses /= 2;
  }
}
