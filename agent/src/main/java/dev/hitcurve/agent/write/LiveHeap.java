package dev.hitcurve.agent.write;

/**
 * Estimates the live heap from what collections leave in use. Garbage piles up in the old
 * generation until that is collected, so the figures form a saw, whose troughs are what is live.
 * Only a saw that repeats shows this; until then the latest figure stands, which may be too high.
 */
final class LiveHeap {
  private long latest;
  private long peak;
  private long trough;
  private long earlierTrough;
  private boolean falling;

  /** Takes the next figure, and returns the estimate. */
  long after(long used) {
    if (used < latest - latest / 10 && !falling) {
      falling = true;
      peak = latest;
      earlierTrough = trough;
    }
    falling &= used <= latest;
    trough = falling ? used : trough;
    latest = used;
    boolean repeats = earlierTrough > 0 && used <= peak + peak / 10;
    return repeats ? Math.min(used, Math.max(trough, earlierTrough)) : used;
  }
}
