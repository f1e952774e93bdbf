package dev.hitcurve.report.metrics;

import dev.hitcurve.advice.live.Prospects;
import dev.hitcurve.advice.live.Standing;
import dev.hitcurve.advice.watch.CacheFigures;
import dev.hitcurve.advice.watch.WatchView;
import dev.hitcurve.replay.live.Factors;
import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.util.Optional;
import java.util.function.Supplier;

/** The metrics of the latest view, so that all of one scrape are of one moment. */
public final class WatchMetrics implements MultiCollector {
  private static final int SERIES_OF_THE_WATCH = 3;
  private static final int SERIES_OF_A_CACHE = 5 + 2 * Factors.COUNT;
  public static final int FEWEST_SERIES = SERIES_OF_THE_WATCH + SERIES_OF_A_CACHE;

  private final Supplier<WatchView> views;

  public WatchMetrics(Supplier<WatchView> views) {
    this.views = views;
  }

  public static int cachesWithin(int series) {
    return (series - SERIES_OF_THE_WATCH) / SERIES_OF_A_CACHE;
  }

  @Override
  public MetricSnapshots collect() {
    WatchView view = views.get();
    var lookups = counter("lookups", "Lookups of all keys, in the sample or not.");
    var misses = counter("misses", "Lookups that missed in the real cache.");
    var predicted =
        counter(
            "predicted_misses",
            "Lookups that would have missed at this multiple of the cache's size.");
    var settled =
        gauge(
            "factor_settled", "1 if the predicted misses at this factor can be relied on, else 0.");
    var configured =
        gauge("configured_size", "The cache's limit, in entries or in its own unit of weight.");
    var advised =
        gauge("advised_size", "The size that the cache should have; absent while that is unknown.");
    var sampled = gauge("sample_ratio", "The fraction of the cache's keys that is replayed.");
    for (CacheFigures cache : view.caches()) {
      if (cache.isPageCache()) {
        continue;
      }
      Labels labels = Labels.of("cache", cache.name());
      Prospects prospects = cache.prospects();
      add(lookups, labels, (double) cache.total().lookups());
      if (cache.knowsMisses()) {
        add(misses, labels, (double) cache.total().misses());
      }
      for (int factor = 0; prospects.isReplayed() && factor < Factors.COUNT; factor++) {
        Labels ofFactor = labels.add("factor", Factors.label(factor));
        add(predicted, ofFactor, Math.rint(cache.total().predictedMisses(factor)));
        add(settled, ofFactor, cache.standing(factor) == Standing.SETTLED ? 1 : 0);
      }
      if (prospects.isReplayed()) {
        add(sampled, labels, prospects.sampleRate());
      }
      Optional.ofNullable(prospects.size())
          .ifPresent(size -> add(configured, labels, (double) size.limit()));
      Optional.ofNullable(prospects.advice().size())
          .ifPresent(size -> add(advised, labels, (double) size));
    }
    var leftOut =
        gauge("caches_over_cap", "Caches that have no series, because the cap is reached.");
    var unread = gauge("unread_bytes", "What the traces hold that is not counted yet.");
    var written =
        gauge(
            "last_write_timestamp_seconds",
            "When a trace was last written to; 0 before the first.");
    add(leftOut, Labels.EMPTY, view.leftOut());
    add(unread, Labels.EMPTY, (double) view.unreadBytes());
    add(written, Labels.EMPTY, (double) view.writtenMillis() / 1000);
    return MetricSnapshots.of(
        lookups.build(),
        misses.build(),
        predicted.build(),
        settled.build(),
        configured.build(),
        advised.build(),
        sampled.build(),
        leftOut.build(),
        unread.build(),
        written.build());
  }

  private static CounterSnapshot.Builder counter(String name, String help) {
    return CounterSnapshot.builder().name("hitcurve_" + name).help(help);
  }

  private static GaugeSnapshot.Builder gauge(String name, String help) {
    return GaugeSnapshot.builder().name("hitcurve_" + name).help(help);
  }

  private static void add(CounterSnapshot.Builder counter, Labels labels, double value) {
    counter.dataPoint(CounterDataPointSnapshot.builder().labels(labels).value(value).build());
  }

  private static void add(GaugeSnapshot.Builder gauge, Labels labels, double value) {
    gauge.dataPoint(GaugeDataPointSnapshot.builder().labels(labels).value(value).build());
  }
}
