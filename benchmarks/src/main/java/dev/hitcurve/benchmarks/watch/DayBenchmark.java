package dev.hitcurve.benchmarks.watch;

import dev.hitcurve.benchmarks.replay.Zipf;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Outcome;
import dev.hitcurve.trace.Sampling;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceWriter;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * The heap of a watch over a generated day of 1,037 million lookups in 50 caches. A tenth of the
 * lookups are of keys that never come back, so the keys grow all day.
 */
public final class DayBenchmark {
  private static final int CACHES = 50;
  private static final int SECONDS = 86_400;
  private static final int SECONDS_IN_FILE = 300;
  private static final int LOOKUPS_EACH_SECOND = 240;
  private static final long BELOW_THE_SAMPLED_BITS = (1L << 40) - 1;
  private static final List<String> POLICIES =
      List.of("caffeine", "caffeine", "guava", "ehcache", "lru");

  private final Zipf ranks = new Zipf(1 << 20, 0.9, 1);
  private final Event event = new Event();

  /** The outcomes come from direct-mapped tables, since only the watch's memory is of interest. */
  private final long[][] tables = new long[CACHES][];

  private final long[] hits = new long[CACHES];
  private long draws;

  private final double sample;

  private DayBenchmark(double sample) {
    this.sample = sample;
    Arrays.setAll(tables, cache -> new long[(int) (sample * size(cache))]);
  }

  private static int size(int cache) {
    return (int) Math.round(1000 * Math.pow(1000, cache / (CACHES - 1.0)));
  }

  /** The argument is the agent's sampling rate. Only the keys in its sample are generated. */
  public static void main(String[] args) throws IOException, InterruptedException {
    var day = new DayBenchmark(Double.parseDouble(args[0]));
    try (var watcher = new Watcher()) {
      System.out.println("hour  lookups        live MiB  CPU s  sample: least, most");
      for (int part = 1; part <= SECONDS / SECONDS_IN_FILE; part++) {
        day.write(watcher.folder.resolve(part + ".hct"), part);
        int seconds = part * SECONDS_IN_FILE;
        boolean measures = seconds % 7200 == 0 || seconds == 3600;
        long lookups =
            (long) CACHES * LOOKUPS_EACH_SECOND * (measures ? seconds : seconds - SECONDS_IN_FILE);
        String scrape = watcher.awaitLookups(lookups);
        Files.deleteIfExists(watcher.folder.resolve((part - 2) + ".hct"));
        if (measures) {
          DoubleSummaryStatistics rates =
              Watcher.values(scrape, "sample_ratio", "").summaryStatistics();
          System.out.printf(
              Locale.ROOT,
              "%4d  %,13d  %8.1f  %5.0f  %.5f, %.5f%n",
              seconds / 3600,
              lookups,
              watcher.liveMebibytes(),
              watcher.cpuSeconds(),
              rates.getMin(),
              rates.getMax());
        }
      }
      double before = watcher.cpuSeconds();
      int length = watcher.get("/").length();
      System.out.printf(
          Locale.ROOT,
          "The report has %,d characters, and took %.0f s of CPU.%n",
          length,
          watcher.cpuSeconds() - before);
    }
  }

  private void write(Path file, int part) throws IOException {
    int first = (part - 1) * SECONDS_IN_FILE;
    try (var trace = new TraceWriter(new BufferedOutputStream(Files.newOutputStream(file)), 1000)) {
      trace.setCompression(false);
      trace.describe(
          Subject.RECORDING,
          0,
          Map.of(
              Attributes.RECORDING_ID,
              "day",
              Attributes.SALT_ID,
              "00000000",
              Attributes.SAMPLE_RATE,
              Double.toString(sample),
              Attributes.PART,
              Integer.toString(part),
              Attributes.PART_START_NANOS,
              Long.toString(TimeUnit.SECONDS.toNanos(first))));
      trace.flush();
      for (int cache = 0; cache < CACHES; cache++) {
        Map<String, String> settings = new HashMap<>(totals(cache, first));
        settings.put(Attributes.NAME, "cache-" + cache);
        settings.put(Attributes.POLICY, POLICIES.get(cache % POLICIES.size()));
        settings.put(Attributes.MAXIMUM_SIZE, Integer.toString(size(cache)));
        settings.putAll(part == 1 ? Map.of() : Map.of(Attributes.CARRIED, "true"));
        trace.describe(Subject.STREAM, cache, settings);
      }
      for (int second = first; second < first + SECONDS_IN_FILE; second++) {
        for (int cache = 0; cache < CACHES; cache++) {
          lookUp(trace, cache, TimeUnit.SECONDS.toNanos(second));
          trace.describe(Subject.STREAM, cache, totals(cache, second + 1));
        }
        trace.flush();
      }
      trace.describe(Subject.RECORDING, 0, Map.of(Attributes.CONTINUED, "true"));
      trace.finish();
    }
  }

  private void lookUp(TraceWriter trace, int cache, long nanos) throws IOException {
    long[] table = tables[cache];
    for (int i = 0; i < (int) (sample * LOOKUPS_EACH_SECOND); i++) {
      long hash = Sampling.mix((++draws % 10 == 0 ? -draws : ranks.next()) * CACHES + cache + 1);
      long key = ((long) ((double) (hash >>> 40) * sample) << 40) | (hash & BELOW_THE_SAMPLED_BITS);
      int place = (int) (((key & 0xffffffffL) * table.length) >>> 32);
      boolean hit = table[place] == key;
      trace.event(event.set(Op.GET, cache, nanos, key).outcome(hit ? Outcome.HIT : Outcome.MISS));
      if (hit) {
        hits[cache]++;
      } else {
        table[place] = key;
        trace.event(event.set(Op.LOAD, cache, nanos, key));
      }
    }
  }

  private Map<String, String> totals(int cache, long seconds) {
    return Map.of(
        Attributes.TOTAL_REFERENCES,
        Long.toString(seconds * LOOKUPS_EACH_SECOND),
        Attributes.TOTAL_HITS,
        Long.toString((long) ((double) hits[cache] / sample)));
  }
}
