package dev.hitcurve.benchmarks.watch;

import com.github.benmanes.caffeine.cache.Caffeine;
import dev.hitcurve.benchmarks.replay.Zipf;
import dev.hitcurve.samples.workload.Library;
import dev.hitcurve.trace.Sampling;
import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongSupplier;
import java.util.function.ToDoubleBiFunction;

/**
 * The predicted counters at twice and four times a cache's size, against the real library run again
 * at those sizes. Both are taken over the second half of the lookups.
 */
public final class TruthBenchmark {
  /** Arguments: the size, and the agent's sampling rate. */
  public static void main(String[] args) throws IOException, InterruptedException {
    int size = Integer.parseInt(args[0]);
    var errors = new DoubleSummaryStatistics();
    System.out.println(
        "library        traffic   control  twice: watch, rerun  4 times: watch, rerun  settled");
    for (Library library : Library.values()) {
      for (Keys keys : Keys.values()) {
        compare(library, keys, size, args[1], errors);
      }
    }
    System.out.printf(
        Locale.ROOT,
        "Off by %.2f points on average, and %.2f at most%n",
        errors.getAverage(),
        errors.getMax());
  }

  private TruthBenchmark() {}

  /** The control is the error of the prediction at the cache's own size. */
  private static void compare(
      Library library, Keys keys, int size, String sample, DoubleSummaryStatistics errors)
      throws IOException, InterruptedException {
    String half;
    String whole;
    try (var watcher = new Watcher();
        var application =
            new Recorded(
                watcher,
                "exclude=**,overflow=block,sample=" + sample,
                Application.class,
                library,
                keys,
                size)) {
      half = watcher.awaitLookups(half(size));
      application.nudge();
      whole = watcher.awaitLookups(2 * half(size));
    }
    DoubleUnaryOperator predicted =
        factor -> hitRate(half, whole, "predicted_misses_total", "factor=\"" + (int) factor + "\"");
    System.out.printf(
        Locale.ROOT,
        "%-14s %-9s %+7.2f",
        library,
        keys,
        predicted.applyAsDouble(1) - hitRate(half, whole, "misses_total", ""));
    for (int factor : new int[] {2, 4}) {
      double rerun = rerun(library, keys, size, factor);
      errors.accept(Math.abs(predicted.applyAsDouble(factor) - rerun));
      System.out.printf(Locale.ROOT, "  %12.2f %6.2f", predicted.applyAsDouble(factor), rerun);
    }
    System.out.printf(
        Locale.ROOT, "    %.0f of 6%n", Watcher.values(whole, "factor_settled", "").sum());
  }

  private static double hitRate(String before, String after, String misses, String labels) {
    ToDoubleBiFunction<String, String> rise =
        (metric, having) ->
            Watcher.values(after, metric, having).sum()
                - Watcher.values(before, metric, having).sum();
    return 100 * (1 - rise.applyAsDouble(misses, labels) / rise.applyAsDouble("lookups_total", ""));
  }

  private static double rerun(Library library, Keys keys, int size, int factor) {
    Library.Cache cache = build(library, factor * size);
    LongSupplier next = keys.forCacheOf(size);
    lookUp(cache, next, size);
    double ofFirstHalf = cache.hitRate().getAsDouble();
    lookUp(cache, next, size);
    return 100 * (2 * cache.hitRate().getAsDouble() - ofFirstHalf);
  }

  /** On a busy machine, Caffeine's own executor makes its hit rate depend on the scheduler. */
  private static Library.Cache build(Library library, int size) {
    if (library != Library.CAFFEINE) {
      return library.build(size, null);
    }
    var cache =
        Caffeine.newBuilder()
            .maximumSize(size)
            .executor(Runnable::run)
            .recordStats()
            .build((String key) -> key);
    return new Library.Cache(cache::get, () -> cache.stats().hitRate());
  }

  private static void lookUp(Library.Cache cache, LongSupplier keys, int size) {
    for (long i = 0; i < half(size); i++) {
      var unused = cache.lookup().apply(Long.toString(keys.getAsLong()));
    }
  }

  private static long half(int size) {
    return Math.max(400_000, 50L * size);
  }

  /** Zipf's law with a skew of 0.9, over 20 times as many keys as the cache holds. */
  enum Keys {
    STEADY,
    /** A fifth of the lookups are bursts of keys that never come back. */
    SCANS,
    /** Each key gives way to a new one after 40 lookups for each entry, and not all at once. */
    DRIFTING;

    LongSupplier forCacheOf(int size) {
      var ranks = new Zipf(20 * size, 0.9, 1);
      var count = new AtomicLong();
      return () -> {
        long i = count.incrementAndGet();
        long rank = ranks.next();
        long life = 40L * size;
        return switch (this) {
          case STEADY -> rank;
          case SCANS -> i % (5L * size) < size ? -i : rank;
          case DRIFTING ->
              rank + 20L * size * ((i + Math.floorMod(Sampling.mix(rank), life)) / life);
        };
      };
    }
  }

  /** Waits for a byte of input after each half of its lookups. */
  public static final class Application {
    private Application() {}

    public static void main(String[] args) throws IOException {
      int size = Integer.parseInt(args[2]);
      Library.Cache cache = build(Library.valueOf(args[0]), size);
      LongSupplier keys = Keys.valueOf(args[1]).forCacheOf(size);
      do {
        lookUp(cache, keys, size);
      } while (System.in.read() > 0);
    }
  }
}
