package dev.hitcurve.agent.buffer;

/** How fast events come, which decides how often they read the clock. The reader measures it. */
final class Pace {
  private static final long BUSY_NANOS_PER_EVENT = 10_000;
  private static final long SHORTEST_MEASURE_NANOS = 1_000_000;

  private long measuredAt;
  private long eventsThen;
  private boolean busy;

  Pace(long now) {
    measuredAt = now;
  }

  /** Whether over 100,000 events a second have come since the last measure. */
  boolean isBusy(long events, long now) {
    if (now - measuredAt >= SHORTEST_MEASURE_NANOS) {
      busy = (events - eventsThen) * BUSY_NANOS_PER_EVENT > now - measuredAt;
      measuredAt = now;
      eventsThen = events;
    }
    return busy;
  }
}
