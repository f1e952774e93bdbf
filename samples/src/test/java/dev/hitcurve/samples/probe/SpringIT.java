package dev.hitcurve.samples.probe;

import static dev.hitcurve.samples.probe.Checks.assertCounts;
import static dev.hitcurve.samples.probe.Checks.story;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.benmanes.caffeine.cache.Caffeine;
import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.OnEachJdk;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.samples.harness.Trace;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import javax.cache.configuration.MutableConfiguration;
import org.ehcache.jsr107.EhcacheCachingProvider;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.cache.Cache;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.caffeine.CaffeineCache;
import org.springframework.cache.caffeine.CaffeineCacheManager;
import org.springframework.cache.concurrent.ConcurrentMapCache;
import org.springframework.cache.jcache.JCacheCache;
import org.springframework.cache.support.SimpleCacheManager;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;

class SpringIT {
  private static final List<String> CACHES =
      List.of("caffeine", "async", "jcache", "map", "decorated");

  @TempDir Path directory;

  @OnEachJdk
  void eachCachedCallCountsOnceUnderSpringsName(Jdk jdk) {
    Run run = Launch.on(jdk, directory).agent("overflow=block").run(App.class);
    Trace trace = run.trace();

    for (String name : CACHES) {
      assertCounts(trace.stream(name), run, name);
      assertThat(trace.stream(name).attributes())
          .containsEntry("namedBy", "spring")
          .doesNotContainKeys("warm", "hashCodeKeyTypes");
    }
    assertThat(trace.stream("caffeine").attributes())
        .containsEntry("library", "caffeine")
        .containsEntry("maximumSize", "20");
    assertThat(trace.stream("caffeine").attributes().get("callSites"))
        .contains("SpringIT$App.main(");
    assertThat(trace.stream("jcache").attributes()).containsEntry("library", "jcache");
    assertThat(trace.stream("map").attributes()).containsEntry("library", "spring");
    assertThat(story(trace.stream("prefilled"))).isEqualTo("put a, hit a");
    assertThat(story(trace.stream("calls")))
        .isEqualTo(
            "miss a, put a, hit a, hit a, miss b, miss c, load c, load b, hit b, miss d, put d, miss e, load e, remove a, remove b, clear");
    assertThat(trace.streamNames()).hasSize(CACHES.size() + 2);
  }

  @SuppressWarnings("FutureReturnValueIgnored")
  static final class App {
    static final int CALLS = 300;
    static final Map<String, Integer> MISSES = new ConcurrentHashMap<>();

    public static void main(String[] args) {
      try (var context = new AnnotationConfigApplicationContext(Caches.class, Prices.class)) {
        Prices prices = context.getBean(Prices.class);
        for (int key : new Random(1).ints(CALLS, 0, 40).toArray()) {
          prices.caffeine(key, "EUR");
          prices.async(key).join();
          prices.jcache(key);
          prices.map(key);
          prices.decorated(key);
        }
      }
      MISSES.forEach((name, misses) -> Checks.printStatistics(name, CALLS - misses, misses));

      var prefilled = Caffeine.newBuilder().build();
      prefilled.put("a", "1");
      new CaffeineCache("prefilled", prefilled).get("a");
      call(new ConcurrentMapCache("calls"));
    }

    static void call(Cache cache) {
      cache.get("a");
      cache.put("a", null);
      cache.get("a", String.class);
      cache.retrieve("a");
      cache.get("b", () -> cache.get("c", () -> "1"));
      cache.get("b", () -> "not called");
      cache.putIfAbsent("b", "not stored");
      cache.putIfAbsent("d", "1");
      cache.retrieve("e", () -> CompletableFuture.completedFuture("1")).join();
      cache.evict("a");
      cache.evictIfPresent("b");
      cache.invalidate();
    }

    static int miss(String cache) {
      return MISSES.merge(cache, 1, Integer::sum);
    }
  }

  @EnableCaching
  static class Caches {
    @Bean
    CacheManager cacheManager() {
      CaffeineCacheManager blocking = new CaffeineCacheManager();
      blocking.setCacheSpecification("maximumSize=20");
      CaffeineCacheManager asynchronous = new CaffeineCacheManager();
      asynchronous.setAsyncCacheMode(true);
      SimpleCacheManager manager = new SimpleCacheManager();
      manager.setCaches(
          List.of(
              blocking.getCache("caffeine"),
              asynchronous.getCache("async"),
              new JCacheCache(
                  new EhcacheCachingProvider()
                      .getCacheManager()
                      .createCache("jcache", new MutableConfiguration<>())),
              new ConcurrentMapCache("map"),
              new Decorator(new ConcurrentMapCache("decorated"))));
      return manager;
    }
  }

  static class Prices {
    @Cacheable("caffeine")
    public int caffeine(int key, String currency) {
      return App.miss("caffeine");
    }

    @Cacheable("async")
    public CompletableFuture<Integer> async(int key) {
      return CompletableFuture.completedFuture(App.miss("async"));
    }

    @Cacheable(cacheNames = "jcache", sync = true)
    public int jcache(int key) {
      return App.miss("jcache");
    }

    @Cacheable(cacheNames = "map", sync = true)
    public int map(int key) {
      return App.miss("map");
    }

    @Cacheable("decorated")
    public int decorated(int key) {
      return App.miss("decorated");
    }
  }

  static final class Decorator extends ConcurrentMapCache {
    private final Cache target;

    Decorator(Cache target) {
      super(target.getName());
      this.target = target;
    }

    @Override
    public ValueWrapper get(Object key) {
      return target.get(key);
    }

    @Override
    public void put(Object key, Object value) {
      target.put(key, value);
    }
  }
}
