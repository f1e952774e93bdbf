package dev.hitcurve.agent.profile;

import dev.hitcurve.agent.support.Threads;

/** Picks events at random, and ever more rarely, so that short and long runs both get a sample. */
final class Thinning {
  private static final int LANES = 64;
  private static final int LANE_WORDS = 8;

  /** Generators of Knuth's kind, a cache line apart. A race only repeats a draw. */
  private static final long[] DICE = new long[(LANES + 1) * LANE_WORDS];

  private final int perHalving;
  private final int rarest;
  private int taken;
  private int mask;

  /**
   * @param perHalving how many events are taken before the odds are halved
   * @param rarest the longest odds, a power of two
   */
  Thinning(int perHalving, int rarest) {
    this.perHalving = perHalving;
    this.rarest = rarest;
  }

  boolean picks() {
    int at = (((int) Threads.id() & (LANES - 1)) + 1) * LANE_WORDS;
    long draw = DICE[at] * 6364136223846793005L + 1442695040888963407L;
    DICE[at] = draw;
    return ((int) (draw >>> 40) & mask) == 0;
  }

  boolean isYoung() {
    return taken < 4;
  }

  /** Counts an event that was picked, and returns how many events it stands for. */
  int take() {
    int odds = mask + 1;
    if (odds < rarest && ++taken % perHalving == 0) {
      mask = 2 * odds - 1;
    }
    return odds;
  }
}
