package dev.hitcurve.samples.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.hitcurve.samples.harness.Hitcurve;
import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.OnEachJdk;
import dev.hitcurve.samples.harness.Prerequisites;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.samples.harness.Trace;
import dev.hitcurve.trace.Op;
import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** More events, threads and caches than usual. */
@SuppressWarnings("CheckReturnValue")
class FloodIT {
  @TempDir Path directory;

  @OnEachJdk
  void everyEventOfManyThreadsIsRecordedOrCounted(Jdk jdk) {
    for (String options : List.of("overflow=block", "overflow=block,sample=0.1")) {
      Run run = Launch.on(jdk, directory).jvm("-Xmx64m").agent(options).run(Crowd.class);
      Trace.StreamData stream = run.trace().stream("FloodIT.Crowd.main");

      assertThat(stream.attributes())
          .containsEntry("totalReferences", "" + Crowd.TASKS * Crowd.LOOKUPS)
          .containsEntry("totalHits", "" + run.printed("hits"));
      if (!options.contains("sample")) {
        assertThat(stream.count(Op.GET)).isEqualTo(Crowd.TASKS * Crowd.LOOKUPS);
        assertThat(stream.count(Op.LOAD)).isEqualTo(run.printed("loads"));
      }
    }
  }

  @Test
  void theOrderOfAFloodGivesTheHitRatesOfTheTrueOrder() {
    Run run = Launch.in(directory).agent("overflow=block").run(Racers.class);
    List<Trace.Entry> lookups = run.trace().stream("FloodIT.Racers.main").events(Op.GET);
    long[] recorded = lookups.stream().mapToLong(Trace.Entry::key).toArray();

    for (int size : Racers.SIZES) {
      assertThat(100.0 * Racers.lruHits(recorded, size) / recorded.length)
          .as("%d entries", size)
          .isCloseTo(100.0 * run.printed("hits" + size) / Racers.LOOKUPS, within(0.2));
    }
  }

  @Test
  void aStallCostsOnlyItsOwnStretch() throws Exception {
    Prerequisites.requireCommand("mkfifo");
    Launch.in(directory).command("mkfifo", "pipe").succeeded();
    Path file = directory.resolve("a.hct");
    try (Run run = Launch.in(directory).jvm("-Xmx300m").agent("out=pipe").start(Service.class);
        InputStream pipe =
            new BufferedInputStream(new FileInputStream(directory.resolve("pipe").toFile()));
        OutputStream copy = Files.newOutputStream(file)) {
      Service.work(run, 600_000);
      Future<?> copied = CompletableFuture.runAsync(() -> transfer(pipe, copy));
      run.until("the header", () -> file.toFile().length() > 100);
      run.until("recovery", () -> prices(file).getOrDefault("thinned", "").matches("\\d+-\\d+"));
      for (int total = 800_000; total <= 1_200_000; total += 200_000) {
        Service.work(run, 200_000);
        String expected = "" + total;
        run.until("a flush", () -> expected.equals(prices(file).get("totalReferences")));
      }
      run.succeeded();
      copied.get();
    }

    Trace trace = Trace.read(file);
    Trace.StreamData prices = trace.stream("Service.prices");
    long end = Long.parseLong(prices.attributes().get("thinned").replaceAll(".*-", ""));
    assertThat(prices.events(Op.GET).stream().filter(event -> event.timeNanos() >= end).count())
        .isEqualTo(600_000);
    assertThat(trace.recording()).doesNotContainKey("lostEvents");
    JsonNode analysis =
        Hitcurve.json(
            Hitcurve.start(
                directory,
                "simulate",
                file,
                "--stream",
                "Service.prices",
                "--policy=lru",
                "--size=100",
                "--json=-"));
    assertThat(Hitcurve.cacheIn(analysis).get("sampleRate").asDouble()).isEqualTo(1);
  }

  @Test
  void aCacheThatComesAfterAFloodOfCachesIsRecordedAndTheFloodIsReported() {
    Run run = Launch.in(directory).jvm("-Xmx128m").agent("overflow=block").run(Sessions.class);
    Trace trace = run.trace();

    assertThat(trace.warnings()).singleElement().asString().contains("More caches were in use");
    assertThat(trace.stream("FloodIT.Sessions.main").story()).containsExactly("put a", "hit a");
  }

  private static Map<String, String> prices(Path file) {
    Trace trace = Trace.read(file);
    return trace.streamNames().contains("Service.prices")
        ? trace.stream("Service.prices").attributes()
        : Map.of();
  }

  private static void transfer(InputStream from, OutputStream to) {
    try {
      from.transferTo(to);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Platform threads, and beside them virtual ones where the JDK has those. */
  static final class Crowd {
    static final int TASKS = 4_000;
    static final int LOOKUPS = 200;

    public static void main(String[] args) throws Exception {
      Cache<Integer, Integer> cache = Caffeine.newBuilder().maximumSize(500).recordStats().build();
      ExecutorService platform = Executors.newFixedThreadPool(100);
      ExecutorService virtual =
          Runtime.version().feature() < 21
              ? platform
              : (ExecutorService)
                  Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
      List<Future<?>> results = new ArrayList<>();
      for (int task = 0; task < TASKS; task++) {
        SplittableRandom random = new SplittableRandom(task);
        Runnable work =
            () -> {
              for (int i = 0; i < LOOKUPS; i++) {
                cache.get(random.nextInt(550), key -> key);
              }
            };
        results.add((task % 2 == 0 ? platform : virtual).submit(work));
      }
      for (Future<?> result : results) {
        result.get();
      }
      platform.shutdown();
      System.out.println(
          "hits=" + cache.stats().hitCount() + " loads=" + cache.stats().loadSuccessCount());
    }
  }

  /** Two threads share one list of requests, in which a key often comes again at once. */
  static final class Racers {
    static final int LOOKUPS = 1_000_000;
    static final int[] SIZES = {100, 1_000, 10_000};

    public static void main(String[] args) throws Exception {
      Cache<Long, Long> cache = Caffeine.newBuilder().build();
      SplittableRandom random = new SplittableRandom(1);
      long[] keys = new long[LOOKUPS];
      for (int i = 0; i < LOOKUPS; i++) {
        keys[i] =
            i > 20 && random.nextBoolean()
                ? keys[i - 1 - random.nextInt(20)]
                : (long) Math.pow(50_000, random.nextDouble());
      }
      AtomicInteger next = new AtomicInteger();
      Callable<Void> racer =
          () -> {
            for (int i = next.getAndIncrement(); i < LOOKUPS; i = next.getAndIncrement()) {
              cache.getIfPresent(keys[i]);
            }
            return null;
          };
      ExecutorService threads = Executors.newFixedThreadPool(2);
      threads.invokeAll(List.of(racer, racer));
      threads.shutdown();
      for (int size : SIZES) {
        System.out.println("hits" + size + "=" + lruHits(keys, size));
      }
    }

    static long lruHits(long[] keys, int size) {
      Map<Long, Boolean> lru = new LinkedHashMap<>(16, 0.75f, true);
      return LongStream.of(keys)
          .filter(
              key -> {
                boolean hit = lru.put(key, true) != null;
                if (lru.size() > size) {
                  lru.remove(lru.keySet().iterator().next());
                }
                return hit;
              })
          .count();
    }
  }

  static final class Sessions {
    static final List<Object> OPEN = new ArrayList<>();

    public static void main(String[] args) {
      for (int i = 0; i < 30_000; i++) {
        OPEN.add(open());
      }

      Cache<Integer, Integer> cache = Caffeine.newBuilder().maximumSize(10).build();
      cache.put(1, 1);
      cache.getIfPresent(1);
    }

    static Object open() {
      Cache<Integer, Integer> cache = Caffeine.newBuilder().build();
      cache.put(1, 1);
      return cache;
    }
  }
}
