package dev.hitcurve.agent.profile.heap;

/** What all the caches of a recording together may spend on measuring. Work is in objects. */
public final class Allowance {
  static final long SMALLEST_SURVEY = 300_000;

  /** A percent or two of one core. */
  private static final long NANOS_PER_OBJECT = 10_000;

  private static final long MOST_SAVED = 4_000_000;

  /** The end cannot wait for credit, and must not hold up the JVM's exit for long. */
  private static final long CLOSING_WORK = 1_000_000;

  /** How many more objects all {@link StoredSizes} together may remember. */
  int spareHashes = 1 << 18;

  private long credit = 2 * SMALLEST_SURVEY;
  private long creditedAt = System.nanoTime();

  /** The work for a survey that begins now, or zero if it has to wait. */
  long grant(boolean closing) {
    long earned = (System.nanoTime() - creditedAt) / NANOS_PER_OBJECT;
    creditedAt += earned * NANOS_PER_OBJECT;
    credit = Math.min(MOST_SAVED, credit + earned);
    if (closing) {
      return credit > -CLOSING_WORK ? SMALLEST_SURVEY : 0;
    }
    return credit > 0 ? Math.max(SMALLEST_SURVEY, credit / 2) : 0;
  }

  void spend(long work, boolean closing) {
    credit = Math.max(credit - work, closing ? -CLOSING_WORK : -CLOSING_WORK / 2);
  }
}
