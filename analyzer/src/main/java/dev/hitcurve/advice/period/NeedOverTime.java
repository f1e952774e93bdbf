package dev.hitcurve.advice.period;

import dev.hitcurve.replay.size.Capacity;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The size that a cache needs in each period of a long trace. Times count from the trace's start.
 *
 * @param startEpochMillis when that was, if the trace says
 * @param busy the neediest of the periods with much traffic, joined with its like neighbours; null
 *     if no other period is known to need clearly less
 * @param least the smallest size that is known to be enough for some period, where there is a busy
 *     one
 */
public record NeedOverTime(
    @Nullable Long startEpochMillis,
    long periodNanos,
    List<Period> periods,
    @Nullable Period busy,
    @Nullable Capacity least) {

  /**
   * A stretch of the trace, as a cache that runs through all of it sees that.
   *
   * @param recordedNanos its length, less the gaps and what was left out
   * @param need null if it has too few lookups to tell
   */
  public record Period(
      long fromNanos, long untilNanos, long recordedNanos, long lookups, @Nullable Need need) {
    public double lookupsPerSecond() {
      return 1e9 * (double) lookups / (double) Math.max(1, recordedNanos);
    }
  }

  /**
   * The smallest size that meets the goal in a period.
   *
   * @param atLeast whether so many keys were new that a longer trace may ask for more
   * @param today what the configured size hits then, if there is one
   */
  public record Need(
      Capacity size, boolean atLeast, double hitRate, double ceiling, @Nullable Double today) {}

  /** Consecutive periods as one. Its need is that of the neediest. */
  public static Period join(List<Period> periods) {
    return new Period(
        periods.get(0).fromNanos,
        periods.get(periods.size() - 1).untilNanos,
        periods.stream().mapToLong(Period::recordedNanos).sum(),
        periods.stream().mapToLong(Period::lookups).sum(),
        periods.stream()
            .map(Period::need)
            .filter(Objects::nonNull)
            .max(Comparator.comparingLong(need -> need.size.limit()))
            .orElse(null));
  }
}
