package dev.hitcurve.samples.agent.harm;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import dev.hitcurve.samples.agent.Harm;
import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.OnEachJdk;
import dev.hitcurve.samples.harness.Trace;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.cache.configuration.MutableConfiguration;
import org.ehcache.config.builders.CacheConfigurationBuilder;
import org.ehcache.config.builders.CacheManagerBuilder;
import org.ehcache.config.builders.ResourcePoolsBuilder;
import org.junit.jupiter.api.io.TempDir;

/**
 * A collection of the application's may be lazy, or good for one pass, so only the cache reads it.
 */
class BulkArgumentsIT {
  @TempDir Path directory;

  @OnEachJdk
  void whatIsPassedToABulkCallIsReadNoMoreOften(Jdk jdk) {
    Trace trace = Harm.none(jdk, directory, launch -> launch.run(App.class).succeeded());

    assertThat(trace.streamNames()).contains("CAFFEINE", "EHCACHE", "REFERENCE", "native");
  }

  @SuppressWarnings("CheckReturnValue")
  static final class App {
    public static void main(String[] args) {
      caffeine("unbounded Caffeine", Caffeine.newBuilder());
      caffeine("bounded Caffeine", Caffeine.newBuilder().maximumSize(10));
      guava();
      ehcache();
      for (JCaches provider : JCaches.values()) {
        System.out.println("JCache " + provider);
        var cache = provider.create(new MutableConfiguration<>());
        cache.putAll(entries());
        cache.getAll(keys());
        cache.invokeAll(keys(), (entry, arguments) -> null);
        cache.removeAll(keys());
      }
      System.out.println("LinkedHashMap");
      Lru lru = new Lru();
      lru.putAll(entries());
      lru.keySet().removeAll(keys());
    }

    static void caffeine(String title, Caffeine<Object, Object> builder) {
      System.out.println(title);
      var cache = builder.executor(Runnable::run).build();
      cache.getAll(iterable(), absent -> entries());
      cache.putAll(entries());
      cache.asMap().putAll(entries());
      cache.getAllPresent(iterable());
      cache.invalidateAll(iterable());
      builder.buildAsync().getAll(iterable(), absent -> entries()).join();
    }

    static void guava() {
      System.out.println("Guava");
      Cache<Object, Object> cache = CacheBuilder.newBuilder().maximumSize(10).build();
      cache.putAll(entries());
      cache.getAllPresent(iterable());
      cache.invalidateAll(iterable());
    }

    static void ehcache() {
      System.out.println("Ehcache");
      try (var manager = CacheManagerBuilder.newCacheManagerBuilder().build(true)) {
        var cache =
            manager.createCache(
                "native",
                CacheConfigurationBuilder.newCacheConfigurationBuilder(
                    Object.class, Object.class, ResourcePoolsBuilder.heap(10)));
        cache.putAll(entries());
        cache.getAll(keys());
        cache.removeAll(keys());
      }
    }

    static Map<Object, Object> entries() {
      return Witness.of(Map.class, new HashMap<>(Map.of(1, "a", 2, "b")));
    }

    static Set<Object> keys() {
      return Witness.of(Set.class, new HashSet<>(Set.of(1, 2, 3)));
    }

    static Iterable<Object> iterable() {
      return Witness.of(Iterable.class, List.of(1, 2, 3));
    }
  }
}
