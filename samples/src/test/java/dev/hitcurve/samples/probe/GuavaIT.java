package dev.hitcurve.samples.probe;

import static dev.hitcurve.samples.probe.Checks.assertCounts;
import static dev.hitcurve.samples.probe.Checks.story;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.OnEachJdk;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.samples.harness.Trace;
import dev.hitcurve.trace.Op;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GuavaIT {
  @TempDir Path directory;

  @OnEachJdk
  void countsEqualGuavasOwn(Jdk jdk) {
    Trace trace = checkCounts(Launch.on(jdk, directory));

    Trace.StreamData calls = trace.stream("GuavaIT.App.calls");
    assertThat(story(calls))
        .isEqualTo(
            "miss a, miss a, load a 1, hit a, put b 2, hit b, miss c, put c 3, hit c, miss d,"
                + " put c 1, hit c, put c 2, hit c, remove c, remove d, remove b, clear");
    assertThat(calls.attributes())
        .containsEntry("maximumWeight", "1000")
        .containsEntry("unmodelled", "soft values");
  }

  @Test
  void countsEqualThoseOfAnOldVersion() {
    checkCounts(Checks.with("guava-25.1-jre.jar", Launch.in(directory)));
  }

  private static Trace checkCounts(Launch launch) {
    Run run = launch.agent("overflow=block").run(App.class);
    Trace trace = run.trace();

    Trace.StreamData contended = trace.stream("GuavaIT.App.contended");
    assertCounts(contended, run, "contended");
    assertThat(contended.attributes())
        .containsEntry("library", "guava")
        .containsEntry("policy", "guava")
        .containsEntry("segments", "4")
        .containsEntry("maximumSize", "200")
        .containsEntry("expireAfterAccessNanos", "60000000000")
        .doesNotContainKeys("warm", "unmodelled", "expireAfterWriteNanos");
    assertCounts(trace.stream("GuavaIT.App.bulk"), run, "single");
    assertCounts(trace.stream("GuavaIT.App.bulk#2"), run, "bulk");
    assertThat(trace.stream("GuavaIT.App.bulk").count(Op.LOAD))
        .isEqualTo(run.printed("single.misses"));
    assertThat(trace.stream("GuavaIT.App.bulk#2").count(Op.PUT))
        .isEqualTo(run.printed("bulk.misses"));
    return trace;
  }

  @SuppressWarnings("CheckReturnValue")
  static final class App {
    public static void main(String[] args) throws ExecutionException {
      contended();
      bulk("single", CacheLoader.from(key -> key));
      bulk("bulk", new BulkLoader());
      calls();
    }

    static void contended() {
      LoadingCache<Integer, Integer> cache =
          CacheBuilder.newBuilder()
              .maximumSize(200)
              .expireAfterAccess(Duration.ofMinutes(1))
              .recordStats()
              .build(CacheLoader.from(key -> key));
      Checks.onThreads(
          4,
          random -> {
            for (int i = 0; i < 5_000; i++) {
              cache.getUnchecked(random.nextInt(400));
              cache.getIfPresent(random.nextInt(400));
              cache.getAllPresent(List.of(random.nextInt(200), 200 + random.nextInt(200)));
              cache.put(random.nextInt(400), i);
              cache.invalidate(random.nextInt(400));
            }
          });
      Checks.printStatistics("contended", cache.stats().hitCount(), cache.stats().missCount());
    }

    static void bulk(String name, CacheLoader<Integer, Integer> loader) throws ExecutionException {
      LoadingCache<Integer, Integer> cache =
          CacheBuilder.newBuilder().maximumSize(10).recordStats().build(loader);
      Random random = new Random(1);
      for (int i = 0; i < 1_000; i++) {
        cache.getAll(random.ints(4, 0, 20).boxed().toList());
      }
      Checks.printStatistics(name, cache.stats().hitCount(), cache.stats().missCount());
    }

    static void calls() throws ExecutionException {
      Cache<String, String> cache =
          CacheBuilder.newBuilder()
              .maximumWeight(1_000)
              .weigher((String key, String value) -> value.length())
              .softValues()
              .build();
      cache.getIfPresent("a");
      cache.get("a", () -> "1");
      cache.get("a", () -> "2");
      cache.put("b", "12");
      cache.asMap().get("b");
      cache.asMap().computeIfAbsent("c", key -> "123");
      cache.asMap().computeIfAbsent("c", key -> "not stored");
      cache.asMap().computeIfAbsent("d", key -> null);
      cache.asMap().putIfAbsent("c", "not stored");
      cache.asMap().replace("c", "1");
      cache.asMap().merge("c", "2", String::concat);
      cache.asMap().compute("c", (key, value) -> null);
      cache.invalidate("d");
      cache.asMap().remove("b", "other");
      cache.asMap().remove("b", "12");
      cache.invalidateAll();
    }
  }

  static final class BulkLoader extends CacheLoader<Integer, Integer> {
    @Override
    public Integer load(Integer key) {
      throw new AssertionError();
    }

    @Override
    public Map<Integer, Integer> loadAll(Iterable<? extends Integer> keys) {
      Map<Integer, Integer> values = new HashMap<>();
      keys.forEach(key -> values.put(key, key));
      return values;
    }
  }
}
