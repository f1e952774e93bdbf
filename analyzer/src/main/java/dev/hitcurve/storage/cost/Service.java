package dev.hitcurve.storage.cost;

import dev.hitcurve.storage.device.AccessTime;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How the devices serve a stream's requests, which arrive as they were recorded.
 *
 * @param accessTime of a read, with its wait in the queue; null if there is no read
 * @param idleTime the same without that wait
 * @param busySeconds the time that the store needs for all its reads and writes
 * @param longestWaitSeconds of any request in the queue; null without a clock
 */
public record Service(
    @Nullable AccessTime accessTime,
    @Nullable AccessTime idleTime,
    double busySeconds,
    @Nullable Double longestWaitSeconds,
    Pace pace) {

  /** Whether the devices keep up with the trace. */
  public enum Pace {
    /** The trace has no clock. */
    UNKNOWN,
    KEEPS_UP,
    /** They keep up on average, but some request waits for over a second. */
    BEHIND_IN_BURSTS,
    /** They need longer than the trace lasts, so waits would grow for as long as it went on. */
    OVERLOADED;

    public boolean fallsBehind() {
      return this == BEHIND_IN_BURSTS || this == OVERLOADED;
    }

    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  public double meanNanos() {
    return accessTime == null ? 0 : accessTime.mean();
  }
}
