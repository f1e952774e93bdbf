package dev.hitcurve.advice.watch;

import dev.hitcurve.advice.live.LiveAdvice;
import dev.hitcurve.advice.live.LookupCounts;
import dev.hitcurve.advice.live.Prospects;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The counters of one cache's name. They go on through restarts, and only ever rise. */
final class Account {
  final String name;
  final Set<WatchedStream> streams = new LinkedHashSet<>();
  private LookupCounts total = LookupCounts.ZERO;
  private boolean knowsMisses;
  private Prospects prospects = Prospects.none(null, LiveAdvice.Kind.NOT_REPLAYED);

  Account(String name) {
    this.name = name;
  }

  void add(LookupCounts more, boolean missesAreKnown) {
    total = total.plus(more);
    knowsMisses |= missesAreKnown;
  }

  void takeOver(Account other) {
    add(other.total, other.knowsMisses);
  }

  LookupCounts total() {
    return total;
  }

  /** Whether it is that of no application that may still run. */
  boolean isPast() {
    return streams.stream().allMatch(stream -> stream.jvm().isRetired());
  }

  /** Where several JVMs have the cache, the busiest stands for its size and its advice. */
  CacheFigures figures(boolean finished) {
    List<WatchedStream> live =
        streams.stream()
            .filter(stream -> !stream.jvm().isRetired() && stream.recent.total().lookups() > 0)
            .toList();
    WatchedStream lead = null;
    double busiest = 0;
    double perSecond = 0;
    for (WatchedStream stream : live) {
      double rate = lookupsPerSecond(stream, finished);
      perSecond += rate;
      if (rate >= busiest) {
        busiest = rate;
        lead = stream;
      }
    }
    boolean idle = perSecond == 0;
    WatchedStream last = lead;
    List<RecentCounts> recent =
        live.stream()
            .filter(stream -> idle ? stream.equals(last) : lookupsPerSecond(stream, finished) > 0)
            .map(stream -> stream.recent)
            .toList();
    prospects = lead == null ? prospects : lead.prospects();
    boolean overAll = finished || recent.isEmpty();
    return new CacheFigures(
        name,
        total,
        knowsMisses,
        perSecond,
        overAll
            ? total
            : recent.stream()
                .map(RecentCounts::forHitRate)
                .reduce(LookupCounts.ZERO, LookupCounts::plus),
        overAll
            ? total
            : recent.stream()
                .map(RecentCounts::forPredictions)
                .reduce(LookupCounts.ZERO, LookupCounts::plus),
        prospects);
  }

  private static double lookupsPerSecond(WatchedStream stream, boolean overAll) {
    if (overAll) {
      long nanos = stream.jvm().nanosWatched();
      return nanos == 0 ? 0 : 1e9 * (double) stream.recent.total().lookups() / (double) nanos;
    }
    return stream.jvm().isFinished() ? 0 : stream.recent.lookupsPerSecond(stream.jvm().now());
  }
}
