package dev.hitcurve.agent.cache.naming;

/**
 * When a cache was built and looked up, compared with others. Time is counted in eras, and a new
 * one begins with each cache's 1st, 4th, 16th lookup and so on, so that an older cache only has to
 * compare two numbers. Threads race for the counts, which need not be exact.
 */
public final class Tenure {
  /** An era that is never the present one. */
  public static final int NO_ERA = -1;

  private static final int NEVER = Integer.MAX_VALUE;
  private static final int GROWTH = 4;
  private static final int LAST_MILESTONE = 1 << 14;

  /** One with fewer lookups was more likely made for one request. */
  private static final int FEWEST_TO_BE_REPLACED = 16;

  private static volatile int era;

  private volatile int built = NO_ERA;
  private volatile int inService = NEVER;
  private volatile int lastLookup = NO_ERA;

  /** The milestone before the latest: its predecessor may have had some late callers until then. */
  private volatile int established = NEVER;

  private int milestone = NEVER;
  private int nextMilestone = 1;
  private int lookups;

  public static int era() {
    return era;
  }

  public void built() {
    built = era;
  }

  /** Returns the era in which further lookups need not be told. */
  @SuppressWarnings("NonAtomicVolatileUpdate")
  public int lookedUp() {
    boolean young = nextMilestone <= LAST_MILESTONE;
    if (young && ++lookups >= nextMilestone) {
      int begun = (era + 1) & Integer.MAX_VALUE;
      era = begun;
      established = Math.min(milestone, begun);
      milestone = begun;
      inService = lookups >= FEWEST_TO_BE_REPLACED ? Math.min(inService, begun) : NEVER;
      nextMilestone *= GROWTH;
    }
    int now = era;
    if (lastLookup != now) {
      lastLookup = now;
    }
    return young ? NO_ERA : now;
  }

  /** Whether it was built after the other had gone into service. */
  boolean follows(Tenure earlier) {
    return built >= earlier.inService;
  }

  /** Whether the other has been looked up beside it. */
  boolean overlaps(Tenure earlier) {
    return earlier.lastLookup >= established;
  }
}
