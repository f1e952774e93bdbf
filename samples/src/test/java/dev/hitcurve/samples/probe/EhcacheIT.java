package dev.hitcurve.samples.probe;

import static dev.hitcurve.samples.probe.Checks.assertCounts;
import static dev.hitcurve.samples.probe.Checks.story;
import static org.assertj.core.api.Assertions.assertThat;
import static org.ehcache.config.builders.CacheConfigurationBuilder.newCacheConfigurationBuilder;
import static org.ehcache.config.builders.ResourcePoolsBuilder.heap;

import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.OnEachJdk;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.samples.harness.Trace;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import org.ehcache.Cache;
import org.ehcache.CacheManager;
import org.ehcache.config.builders.CacheConfigurationBuilder;
import org.ehcache.config.builders.CacheManagerBuilder;
import org.ehcache.config.builders.ExpiryPolicyBuilder;
import org.ehcache.config.builders.ResourcePoolsBuilder;
import org.ehcache.config.units.MemoryUnit;
import org.ehcache.core.internal.statistics.DefaultStatisticsService;
import org.ehcache.core.statistics.CacheStatistics;
import org.ehcache.spi.loaderwriter.CacheLoaderWriter;
import org.junit.jupiter.api.io.TempDir;

class EhcacheIT {
  @TempDir Path directory;

  @OnEachJdk
  void countsEqualEhcachesOwn(Jdk jdk) {
    Run run = Launch.on(jdk, directory).agent("overflow=block").run(App.class);
    Trace trace = run.trace();

    assertThat(trace.streamNames()).containsExactlyInAnyOrder("prices", "loading", "tiered");
    assertCounts(trace.stream("prices"), run, "prices");
    assertThat(trace.stream("prices").attributes())
        .containsEntry("library", "ehcache")
        .containsEntry("maximumSize", "50")
        .containsEntry("expireAfterWriteNanos", "3600000000000")
        .containsEntry("policy", "ehcache")
        .doesNotContainKeys("warm", "unmodelled")
        .hasEntrySatisfying("builtAt", frame -> assertThat(frame).contains("EhcacheIT$App.prices"));
    assertThat(story(trace.stream("loading")))
        .isEqualTo(
            "miss a, load a, hit a, miss b, load b, miss c, put d, remove a, remove b, clear, resize 20");
    assertThat(trace.stream("loading").attributes()).doesNotContainKey("unmodelled");
    assertThat(trace.stream("tiered").attributes())
        .containsEntry("tier", "offheap")
        .containsEntry("expiresByEntry", "true")
        .doesNotContainKey("maximumSize");
  }

  static final class App {
    public static void main(String[] args) {
      DefaultStatisticsService statistics = new DefaultStatisticsService();
      try (CacheManager manager =
          CacheManagerBuilder.newCacheManagerBuilder().using(statistics).build(true)) {
        prices(manager);
        CacheStatistics prices = statistics.getCacheStatistics("prices");
        Checks.printStatistics("prices", prices.getCacheHits(), prices.getCacheMisses());
        loading(manager);
        manager
            .createCache(
                "tiered",
                numbers(heap(10).offheap(1, MemoryUnit.MB))
                    .withExpiry(
                        ExpiryPolicyBuilder.expiry()
                            .create((Integer key, Integer value) -> Duration.ofHours(key))
                            .build()))
            .get(1);
      }
    }

    static void prices(CacheManager manager) {
      Cache<Integer, Integer> cache =
          manager.createCache(
              "prices",
              numbers(heap(50))
                  .withExpiry(ExpiryPolicyBuilder.timeToLiveExpiration(Duration.ofHours(1))));
      Checks.onThreads(
          2,
          random -> {
            for (int i = 0; i < 1_000; i++) {
              cache.get(random.nextInt(100));
              cache.put(random.nextInt(100), random.nextInt(2));
              cache.getAll(Set.of(random.nextInt(50), 50 + random.nextInt(50)));
              // After a lookup of the same key, this would be no second one.
              cache.putIfAbsent(100 + random.nextInt(20), 0);
              cache.replace(random.nextInt(100), 1);
              cache.replace(random.nextInt(100), 0, 1);
              cache.remove(random.nextInt(100), 0);
              cache.remove(random.nextInt(100));
            }
          });
    }

    static void loading(CacheManager manager) {
      Cache<Integer, Integer> cache =
          manager.createCache("loading", numbers(heap(10)).withLoaderWriter(new Positives()));
      cache.get(1);
      cache.get(1);
      cache.getAll(Set.of(2));
      cache.get(-3);
      cache.putAll(Map.of(4, 4));
      cache.remove(1);
      cache.removeAll(Set.of(2));
      cache.clear();
      cache.getRuntimeConfiguration().updateResourcePools(heap(20).build());
    }

    static CacheConfigurationBuilder<Integer, Integer> numbers(ResourcePoolsBuilder pools) {
      return newCacheConfigurationBuilder(Integer.class, Integer.class, pools);
    }
  }

  static final class Positives implements CacheLoaderWriter<Integer, Integer> {
    @Override
    public Integer load(Integer key) {
      return key > 0 ? key : null;
    }

    @Override
    public void write(Integer key, Integer value) {}

    @Override
    public void delete(Integer key) {}
  }
}
