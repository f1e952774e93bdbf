package dev.hitcurve.agent.cache.habit;

import dev.hitcurve.trace.Marks;

/**
 * Learns what a cache's {@code containsKey} is for. A check that leads to a get or a put shows that
 * by itself. But a guard leads to nothing on its other branch, and that is told from an idle check
 * by what the checks with the opposite result do. Threads race for the counts, which are only
 * shares.
 */
final class Guards {
  private static final int MEMORY = 2048;
  private static final int ENOUGH = 8;
  private static final int ENOUGH_TO_DOUBT = 512;

  private int present;
  private int presentThenGet;
  private int presentThenRemove;
  private int absent;
  private int absentThenUsed;
  private int credit;

  /** Counts a check that found its key, and returns whether it is a hit by itself. */
  boolean present() {
    boolean hit = false;
    if (guardsOnlyPuts()) {
      // If only a share of the checks guard a put, as many of these are hits.
      credit +=
          absentThenUsed * 10 >= absent * 9
              ? MEMORY
              : MEMORY * absentThenUsed / Math.max(1, absent);
      hit = credit >= MEMORY;
      credit -= hit ? MEMORY : 0;
    }
    if (++present > MEMORY) {
      present /= 2;
      presentThenGet /= 2;
      presentThenRemove /= 2;
    }
    return hit;
  }

  /** Counts a check that did not, and returns whether it is a miss whatever follows. */
  boolean absent() {
    boolean miss =
        nearlyAll(absentThenUsed, absent)
            || (nearlyAll(presentThenGet, present) && few(absentThenUsed, absent));
    if (++absent > MEMORY) {
      absent /= 2;
      absentThenUsed /= 2;
    }
    return miss;
  }

  void presentLedToGet() {
    presentThenGet++;
  }

  void presentLedToRemoval() {
    presentThenRemove++;
  }

  void absentLedToUse() {
    absentThenUsed++;
  }

  boolean mostlyGuardGets() {
    return presentThenGet >= ENOUGH && presentThenGet * 2 >= present;
  }

  /** Had the check found its key, only a get after it would have counted as a use. */
  int marksOfMiss() {
    return present > 1 && few(presentThenGet, present) ? Marks.QUIET : 0;
  }

  boolean guardRemovals() {
    return nearlyAll(presentThenRemove, present);
  }

  /** Whether the checks that lead to nothing may as well be guards as not. */
  boolean areUnclear() {
    if (present < ENOUGH_TO_DOUBT || absent < ENOUGH_TO_DOUBT) {
      return false;
    }
    return some(absentThenUsed, absent)
        ? nearlyAll(presentThenGet, present) || few(presentThenGet, present)
        : some(presentThenGet, present) && nearlyAll(absentThenUsed, absent);
  }

  private boolean guardsOnlyPuts() {
    return !few(absentThenUsed, absent)
        && absentThenUsed >= Math.min(absent, ENOUGH)
        && few(presentThenGet + presentThenRemove, present);
  }

  private static boolean nearlyAll(int part, int whole) {
    return whole >= ENOUGH && part * 50 >= whole * 49;
  }

  private static boolean few(int part, int whole) {
    return part * 10 <= whole;
  }

  private static boolean some(int part, int whole) {
    return !few(part, whole) && part * 10 < whole * 9;
  }
}
