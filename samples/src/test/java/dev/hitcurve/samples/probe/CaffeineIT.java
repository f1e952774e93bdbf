package dev.hitcurve.samples.probe;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.stats.CacheStats;
import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.OnEachJdk;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.samples.harness.Trace;
import dev.hitcurve.trace.Op;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.io.TempDir;

class CaffeineIT {
  @TempDir Path directory;

  @OnEachJdk
  void countsEqualCaffeinesOwnUnderContention(Jdk jdk) {
    Run run = Launch.on(jdk, directory).agent("overflow=block").run(Contended.class);
    Trace trace = run.trace();

    for (String name : List.of("bounded", "unbounded")) {
      Trace.StreamData stream = trace.stream("CaffeineIT.Contended." + name);
      assertThat(stream.hits()).isPositive().isEqualTo(run.printed(name + ".hits"));
      assertThat(stream.misses()).isPositive().isEqualTo(run.printed(name + ".misses"));
      assertThat(stream.count(Op.LOAD)).isPositive().isEqualTo(run.printed(name + ".loads"));
      assertThat(stream.count(Op.PUT)).isEqualTo(Contended.CALLS_OF_EACH_KIND);
      assertThat(stream.count(Op.REMOVE)).isEqualTo(Contended.CALLS_OF_EACH_KIND);
      assertThat(stream.attributes())
          .containsEntry("totalHits", "" + stream.hits())
          .containsEntry("totalReferences", "" + stream.count(Op.GET));
    }
  }

  @OnEachJdk
  void eachCallIsOneEventAndSettingsAreKept(Jdk jdk) {
    Trace trace = Launch.on(jdk, directory).agent("").run(Calls.class).trace();

    String story =
        "miss a, miss a, load a, hit a, miss b, miss b, put b, hit a, hit b, miss c, put c, hit c, put c,"
            + " put c, hit c, put c, hit c, remove c, remove a, miss a, put a, remove a, put d, clear";
    assertThat(String.join(", ", trace.stream("CaffeineIT.Calls.main").story())).isEqualTo(story);
    assertThat(String.join(", ", trace.stream("CaffeineIT.Calls.main#2").story())).isEqualTo(story);
    assertThat(trace.stream("CaffeineIT.Calls.main").attributes())
        .containsEntry("kind", "cache")
        .containsEntry("library", "caffeine")
        .containsEntry("policy", "caffeine")
        .containsEntry("maximumSize", "50")
        .containsEntry("expireAfterWriteNanos", "3600000000000")
        .containsEntry("expireAfterAccessNanos", "600000000000")
        .doesNotContainKeys("warm", "unmodelled")
        .hasEntrySatisfying(
            "builtAt",
            frame ->
                assertThat(frame).matches(".*CaffeineIT\\$Calls.main\\(CaffeineIT.java:\\d+\\)"));
    assertThat(trace.stream("CaffeineIT.Calls.main#2").attributes())
        .doesNotContainKey("maximumSize");

    Trace.StreamData weighted = trace.stream("CaffeineIT.Calls.weighted");
    assertThat(weighted.story())
        .containsExactly("put a 5", "miss b", "load b 3", "miss c", "put c 2", "resize 700");
    assertThat(weighted.attributes())
        .containsEntry("maximumWeight", "700")
        .doesNotContainKey("maximumSize");
  }

  static final class Contended {
    static final int THREADS = 4;
    static final int CALLS_OF_EACH_KIND = 20_000;

    public static void main(String[] args) throws InterruptedException {
      exercise("bounded", bounded());
      exercise("unbounded", unbounded());
    }

    static Cache<Integer, Integer> bounded() {
      return Caffeine.newBuilder().maximumSize(40).recordStats().build();
    }

    static Cache<Integer, Integer> unbounded() {
      return Caffeine.newBuilder().recordStats().build();
    }

    static void exercise(String name, Cache<Integer, Integer> cache) throws InterruptedException {
      List<Thread> threads = new ArrayList<>();
      for (int seed = 0; seed < THREADS; seed++) {
        Random random = new Random(seed);
        threads.add(new Thread(() -> work(cache, random)));
      }
      threads.forEach(Thread::start);
      for (Thread thread : threads) {
        thread.join();
      }
      CacheStats stats = cache.stats();
      System.out.printf(
          "%1$s.hits=%2$d %1$s.misses=%3$d %1$s.loads=%4$d%n",
          name, stats.hitCount(), stats.missCount(), stats.loadSuccessCount());
    }

    @SuppressWarnings("CheckReturnValue")
    static void work(Cache<Integer, Integer> cache, Random random) {
      for (int i = 0; i < CALLS_OF_EACH_KIND / THREADS; i++) {
        cache.get(random.nextInt(100), key -> key % 10 == 0 ? null : key);
        cache.getIfPresent(random.nextInt(100));
        cache.getAllPresent(List.of(random.nextInt(100), random.nextInt(100)));
        cache.put(random.nextInt(100), i);
        cache.invalidate(random.nextInt(100));
      }
    }
  }

  @SuppressWarnings("CheckReturnValue")
  static final class Calls {
    public static void main(String[] args) {
      call(
          Caffeine.newBuilder()
              .maximumSize(50)
              .expireAfterWrite(Duration.ofHours(1))
              .expireAfterAccess(Duration.ofMinutes(10))
              .build());
      call(Caffeine.newBuilder().removalListener((key, value, cause) -> {}).build());
      weighted();
    }

    static void call(Cache<String, String> cache) {
      cache.getIfPresent("a");
      cache.get("a", key -> "1");
      cache.get("a", key -> "2");
      cache.get("b", key -> null);
      Assertions.assertThrows(
          NumberFormatException.class, () -> cache.get("b", key -> "" + Integer.valueOf(key)));
      cache.put("b", "1");
      cache.getAllPresent(List.of("a", "b", "c"));
      cache.asMap().putIfAbsent("c", "1");
      cache.asMap().putIfAbsent("c", "not stored");
      cache.asMap().replace("c", "2");
      cache.asMap().replace("c", "other", "not stored");
      cache.asMap().replace("c", "2", "3");
      cache.asMap().merge("c", "4", String::concat);
      cache.asMap().compute("c", (key, value) -> null);
      cache.invalidate("a");
      cache.asMap().compute("a", (key, value) -> "1");
      cache.asMap().remove("a", "other");
      cache.asMap().remove("a", "1");
      cache.putAll(Map.of("d", "1"));
      cache.invalidateAll();
    }

    static void weighted() {
      Cache<String, String> cache =
          Caffeine.newBuilder()
              .maximumWeight(1_000)
              .weigher((String key, String value) -> value.length())
              .build();
      cache.put("a", "12345");
      cache.get("b", key -> "123");
      cache.asMap().putIfAbsent("c", "12");
      cache.policy().eviction().orElseThrow().setMaximum(700);
    }
  }
}
