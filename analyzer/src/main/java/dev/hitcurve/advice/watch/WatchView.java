package dev.hitcurve.advice.watch;

import java.util.List;

/**
 * All that is known at one moment.
 *
 * @param leftOut how many caches are beyond the limit
 * @param writtenMillis when a trace was last written to; 0 before the first
 * @param warnings what the agent noted
 */
public record WatchView(
    State state,
    List<CacheFigures> caches,
    int leftOut,
    long unreadBytes,
    long writtenMillis,
    List<String> warnings) {
  public static final WatchView EMPTY = new WatchView(State.WAITING, List.of(), 0, 0, 0, List.of());

  /** What the watch is doing. */
  public enum State {
    /** There is no trace yet. */
    WAITING,
    CATCHING_UP,
    FOLLOWING,
    /** Every recording has ended. Rates are then those of the whole. */
    FINISHED
  }
}
