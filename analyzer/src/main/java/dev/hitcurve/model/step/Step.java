package dev.hitcurve.model.step;

/** One step of a reference string, packed in an int: an action above a dense key. */
public final class Step {
  /**
   * A lookup that loads its key on a miss. The application saw a hit, or the trace does not say.
   */
  public static final int LOOKUP = 0;

  /** Replays as {@link #LOOKUP}. The application saw a miss, and filled it. */
  public static final int FILLED_MISS = 1;

  /** A lookup that loads nothing. The application saw a miss, and never filled it. */
  public static final int UNFILLED_MISS = 2;

  public static final int PUT = 3;
  public static final int REMOVE = 4;

  private static final int KEY_BITS = 27;
  public static final int MAX_KEYS = 1 << KEY_BITS;

  private Step() {}

  public static int of(int action, int key) {
    return action << KEY_BITS | key;
  }

  public static int key(int step) {
    return step & (MAX_KEYS - 1);
  }

  public static int action(int step) {
    return step >>> KEY_BITS;
  }

  public static boolean isLookup(int step) {
    return step < PUT << KEY_BITS;
  }

  public static boolean isLoadingLookup(int step) {
    return step < UNFILLED_MISS << KEY_BITS;
  }
}
