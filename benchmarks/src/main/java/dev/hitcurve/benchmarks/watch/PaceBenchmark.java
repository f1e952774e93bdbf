package dev.hitcurve.benchmarks.watch;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.hitcurve.benchmarks.replay.Zipf;
import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;

/**
 * The CPU of a watch beside an application with a million lookups a second at {@code sample=0.01},
 * and the time until a change in its traffic shows.
 */
public final class PaceBenchmark {
  private static final int ROUNDS = 5;
  private static final int SECONDS_IN_ROUND = 30;
  private static final int SECONDS_BETWEEN_SCRAPES = 5;
  private static final int CHANGES = 4;
  private static final Pattern TWICE = Pattern.compile("twice=([\\d.]+)%");

  private PaceBenchmark() {}

  /**
   * The argument is the sampling rate. At a higher one the application is smaller and slower in
   * proportion, which gives the watch the same work and suits a busy machine.
   */
  public static void main(String[] args) throws IOException, InterruptedException {
    try (var watcher = new Watcher()) {
      watcher.get("/metrics");
      System.out.printf(Locale.ROOT, "To start: %.1f s of CPU%n", watcher.cpuSeconds());
      measureCpu(watcher, "Control, with no application");
      try (var application =
          new Recorded(watcher, "sample=" + args[0], Application.class, args[0])) {
        for (int round = 1; round <= ROUNDS; round++) {
          measureCpu(watcher, "Round " + round);
        }
        double usual = lastTwice(watcher);
        for (int change = 0; change < CHANGES; change++) {
          measureDelay(watcher, application, usual, change % 2 == 0);
        }
      }
    }
  }

  private static void measureCpu(Watcher watcher, String title)
      throws IOException, InterruptedException {
    double lookups = -lookups(watcher);
    double cpu = -watcher.cpuSeconds();
    long began = System.nanoTime();
    for (int second = 0; second < SECONDS_IN_ROUND; second += SECONDS_BETWEEN_SCRAPES) {
      TimeUnit.SECONDS.sleep(SECONDS_BETWEEN_SCRAPES);
      watcher.get("/metrics");
    }
    double seconds = (double) (System.nanoTime() - began) / 1e9;
    System.out.printf(
        Locale.ROOT,
        "%s: %.1f%% of a core at %,.0f lookups a second%n",
        title,
        100 * (cpu + watcher.cpuSeconds()) / seconds,
        (lookups + lookups(watcher)) / seconds);
  }

  /** A change has shown when the printed hit rate at twice the size has gone 90% of the way. */
  private static void measureDelay(
      Watcher watcher, Recorded application, double usual, boolean down)
      throws IOException, InterruptedException {
    long began = System.nanoTime();
    application.nudge();
    while (down ? lastTwice(watcher) > 0.55 * usual : lastTwice(watcher) < 0.95 * usual) {
      watcher.pause();
    }
    System.out.printf(
        Locale.ROOT,
        "A %s showed after %.1f s%n",
        down ? "fall" : "rise",
        (double) (System.nanoTime() - began) / 1e9);
    TimeUnit.SECONDS.sleep(7);
  }

  private static double lookups(Watcher watcher) throws IOException {
    return Watcher.values(watcher.get("/metrics"), "lookups_total", "").sum();
  }

  private static double lastTwice(Watcher watcher) throws IOException {
    return TWICE
        .matcher(watcher.output())
        .results()
        .mapToDouble(found -> Double.parseDouble(found.group(1)))
        .reduce((earlier, later) -> later)
        .orElseThrow();
  }

  /** Each byte of input starts or ends a scan of new keys, which takes every other lookup. */
  public static final class Application {

    private Application() {}

    public static void main(String[] args) throws IOException {
      int scale = (int) Math.round(1 / Double.parseDouble(args[0]));
      Cache<Long, Long> cache =
          Caffeine.newBuilder().maximumSize(1000L * scale).executor(Runnable::run).build();
      var ranks = new Zipf(20_000 * scale, 1, 1);
      boolean scans = false;
      long scanned = 0;
      for (long due = System.nanoTime(); ; due += TimeUnit.MILLISECONDS.toNanos(1)) {
        scans ^= System.in.available() > 0 && System.in.read() > 0;
        for (int i = 0; i < 10 * scale; i++) {
          var unused = cache.get(scans && i % 2 == 0 ? --scanned : ranks.next(), key -> key);
        }
        LockSupport.parkNanos(due - System.nanoTime());
      }
    }
  }
}
