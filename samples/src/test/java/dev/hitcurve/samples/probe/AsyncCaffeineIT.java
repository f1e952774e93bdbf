package dev.hitcurve.samples.probe;

import static dev.hitcurve.samples.probe.Checks.assertCounts;
import static dev.hitcurve.samples.probe.Checks.story;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.benmanes.caffeine.cache.AsyncCache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import com.github.benmanes.caffeine.cache.LoadingCache;
import com.github.benmanes.caffeine.cache.stats.CacheStats;
import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.OnEachJdk;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.samples.harness.Trace;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AsyncCaffeineIT {
  @TempDir Path directory;

  @OnEachJdk
  void countsEqualCaffeinesOwn(Jdk jdk) {
    check(Launch.on(jdk, directory));
  }

  @ParameterizedTest
  @CsvSource({"2.9.3, JDK_17", "2.9.3, JDK_25", "3.1.8, JDK_17"})
  void olderVersionsAreRecordedAlike(String version, Jdk jdk) {
    check(Checks.with("caffeine-" + version + ".jar", Launch.on(jdk, directory)));
  }

  private static void check(Launch launch) {
    Run run = launch.agent("overflow=block").run(App.class);
    Trace trace = run.trace();

    for (String kind : List.of("asynchronous", "loading")) {
      assertCounts(trace.stream("AsyncCaffeineIT.App." + kind), run, kind + ".bounded");
      assertCounts(trace.stream("AsyncCaffeineIT.App." + kind + "#2"), run, kind + ".unbounded");
    }
    Trace.StreamData futures = trace.stream("AsyncCaffeineIT.App.futures");
    assertThat(story(futures))
        .isEqualTo(
            "miss a, hit a, load a 3, miss b, miss b, load b 1, miss c, put c 2, put d 4, put d 5, hit d, hit d, remove a");
    assertThat(Checks.missCost(futures).getMaxValue()).isGreaterThan(App.LOAD_MILLIS * 990_000);
    assertThat(trace.stream("AsyncCaffeineIT.App.unmodelled").attributes())
        .containsEntry("unmodelled", "weak keys,soft values")
        .containsEntry("expiresByEntry", "true")
        .containsKey("refreshAfterWriteNanos");
    assertThat(trace.stream("AsyncCaffeineIT.App.unmodelled#2").attributes())
        .containsEntry("unmodelled", "weak values");
  }

  @SuppressWarnings({"CheckReturnValue", "FutureReturnValueIgnored"})
  static final class App {
    static final long LOAD_MILLIS = 30;

    public static void main(String[] args) throws InterruptedException {
      asynchronous("bounded", Caffeine.newBuilder().maximumSize(20));
      asynchronous("unbounded", Caffeine.newBuilder());
      loading("bounded", Caffeine.newBuilder().maximumSize(20));
      loading("unbounded", Caffeine.newBuilder());
      futures();
      unmodelled();
    }

    static void asynchronous(String name, Caffeine<Object, Object> builder) {
      AsyncCache<Integer, Integer> cache = builder.recordStats().buildAsync();
      Random random = new Random(1);
      for (int i = 0; i < 300; i++) {
        cache.get(random.nextInt(50), key -> key % 10 == 0 ? null : key);
        cache.getIfPresent(random.nextInt(50));
        cache.getAll(
            keys(random), (keys, executor) -> CompletableFuture.supplyAsync(() -> Map.of(1, 1)));
        cache.synchronous().getIfPresent(random.nextInt(50));
        cache.synchronous().getAllPresent(keys(random));
        cache.synchronous().asMap().computeIfAbsent(random.nextInt(50), key -> key);
        cache.synchronous().put(random.nextInt(50), i);
        cache.synchronous().invalidate(random.nextInt(50));
      }
      print("asynchronous." + name, cache.synchronous().stats());
    }

    static void loading(String name, Caffeine<Object, Object> builder) {
      LoadingCache<Integer, Integer> cache = builder.recordStats().build(key -> key);
      Random random = new Random(1);
      for (int i = 0; i < 300; i++) {
        cache.get(random.nextInt(50));
        cache.getAll(keys(random));
        cache.getAll(keys(random), keys -> Map.of(1, 1));
        cache.getAllPresent(keys(random));
        cache.asMap().computeIfAbsent(random.nextInt(50), key -> key);
        cache.invalidateAll(keys(random));
      }
      print("loading." + name, cache.stats());
    }

    static void futures() throws InterruptedException {
      AsyncCache<String, String> cache =
          Caffeine.newBuilder()
              .maximumWeight(100)
              .weigher((String key, String value) -> value.length())
              .executor(Runnable::run)
              .buildAsync();
      CompletableFuture<String> slow = cache.get("a", (key, executor) -> new CompletableFuture<>());
      cache.getIfPresent("a");
      Thread.sleep(LOAD_MILLIS);
      slow.complete("123");
      cache.get("b", (key, executor) -> new CompletableFuture<>()).cancel(false);
      cache.get("b", key -> "1");
      cache.getAll(List.of("c"), keys -> Map.of("c", "12"));
      cache.put("d", CompletableFuture.completedFuture("1234"));
      cache.synchronous().put("d", "12345");
      cache.asMap().get("d");
      cache.synchronous().asMap().get("d");
      cache.synchronous().invalidate("a");
    }

    static void unmodelled() {
      Caffeine.newBuilder()
          .weakKeys()
          .softValues()
          .refreshAfterWrite(Duration.ofHours(1))
          .expireAfter(new Hourly())
          .build(key -> key)
          .get("a");
      Caffeine.newBuilder().weakValues().build().put("a", "1");
    }

    static List<Integer> keys(Random random) {
      return random.ints(3, 0, 50).boxed().toList();
    }

    static void print(String name, CacheStats stats) {
      Checks.printStatistics(name, stats.hitCount(), stats.missCount());
    }
  }

  static final class Hourly implements Expiry<Object, Object> {
    @Override
    public long expireAfterCreate(Object key, Object value, long now) {
      return TimeUnit.HOURS.toNanos(1);
    }

    @Override
    public long expireAfterUpdate(Object key, Object value, long now, long left) {
      return left;
    }

    @Override
    public long expireAfterRead(Object key, Object value, long now, long left) {
      return left;
    }
  }
}
