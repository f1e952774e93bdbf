package dev.hitcurve.advice.period;

import dev.hitcurve.model.References;
import dev.hitcurve.model.step.Steps;
import org.jspecify.annotations.Nullable;

/**
 * A long stream cut at round times: those of UTC if the trace says when it began.
 *
 * @param first the time of the first step, which like {@code last} clips a period
 * @param origin where the first period would begin without that
 */
record Periods(long first, long last, long origin, long length, int count) {
  private static final long MINUTE = 60_000_000_000L;
  private static final long HOUR = 60 * MINUTE;
  private static final long[] MINUTES = {5, 10, 15, 30, 60, 120, 180, 360, 720, 1440, 10_080};
  private static final int FEWEST = 4;

  /** Beyond this, periods grow only up to an hour, so that a day's rhythm stays in sight. */
  private static final int PREFERRED = 24;

  private static final int MOST = 24 * 16;

  /** A point of hit rate should be at least ten lookups. */
  private static final int LOOKUPS_EACH = 1000;

  /** Null for a stream of under an hour, or with too few lookups to cut up. */
  static @Nullable Periods of(References stream, @Nullable Long startEpochMillis) {
    Steps steps = stream.steps();
    if (!steps.timed() || steps.count() == 0) {
      return null;
    }
    Steps.Block block = steps.blocks();
    block.moveTo(0);
    long first = block.time(0);
    block.moveTo(steps.blockCount() - 1);
    long last = block.time(block.length() - 1);
    // A recording with duration=1h falls a little short of it.
    if (last - first < HOUR - MINUTE) {
      return null;
    }
    for (long minutes : MINUTES) {
      long length = minutes * MINUTE;
      long phase =
          startEpochMillis == null ? 0 : startEpochMillis % (length / 1_000_000) * 1_000_000;
      long origin = first - Math.floorMod(first + phase, length);
      long count = (last - origin - 1) / length + 1;
      if (count <= (length < HOUR ? PREFERRED + 1 : MOST)
          && count * LOOKUPS_EACH <= stream.counts().lookups()) {
        return count < FEWEST ? null : new Periods(first, last, origin, length, (int) count);
      }
    }
    return null;
  }

  int holding(long time) {
    return (int) Math.max(0, Math.min(count - 1, (time - origin) / length));
  }

  long from(int period) {
    return Math.max(first, origin + period * length);
  }

  long until(int period) {
    return Math.min(last, origin + (period + 1) * length);
  }
}
