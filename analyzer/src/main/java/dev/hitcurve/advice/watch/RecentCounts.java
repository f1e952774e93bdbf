package dev.hitcurve.advice.watch;

import dev.hitcurve.advice.live.LookupCounts;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A stream's counts over its last seconds. */
final class RecentCounts {
  private static final long NANOS = TimeUnit.SECONDS.toNanos(5);

  /** A prediction from fewer sampled lookups would jump about, so it looks further back. */
  private static final long FEWEST_DRAWN = 500;

  private static final long LONGEST_NANOS = TimeUnit.MINUTES.toNanos(1);

  private record Reading(long nanos, LookupCounts total, long drawn) {}

  private final List<Reading> readings = new ArrayList<>();

  private Reading latest;

  RecentCounts(long startNanos) {

    latest = new Reading(startNanos, LookupCounts.ZERO, 0);
    readings.add(latest);
  }

  void add(long nanos, LookupCounts more, long drawn) {
    if (nanos == latest.nanos && readings.size() > 1) {
      readings.remove(readings.size() - 1);
    }
    latest = new Reading(nanos, latest.total.plus(more), latest.drawn + drawn);
    readings.add(latest);
    while (readings.size() > 2 && nanos - readings.get(1).nanos > LONGEST_NANOS) {
      readings.remove(0);
    }
  }

  LookupCounts total() {
    return latest.total;
  }

  /** Zero once it has been idle for a while. */
  double lookupsPerSecond(long now) {
    Reading from = lastBefore(now - NANOS, Long.MAX_VALUE);
    return 1e9
        * (double) latest.total.minus(from.total).lookups()
        / (double) Math.max(1, now - from.nanos);
  }

  /** Those of the last seconds in which it was used. */
  LookupCounts forHitRate() {
    return latest.total.minus(lastBefore(latest.nanos - NANOS, Long.MAX_VALUE).total);
  }

  LookupCounts forPredictions() {
    return latest.total.minus(lastBefore(latest.nanos - NANOS, latest.drawn - FEWEST_DRAWN).total);
  }

  private Reading lastBefore(long nanos, long drawn) {
    Reading found = readings.get(0);
    for (Reading reading : readings) {
      found = reading.nanos <= nanos && reading.drawn <= drawn ? reading : found;
    }
    return found;
  }
}
