package dev.hitcurve.samples.workload;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import org.ehcache.CacheManager;
import org.ehcache.config.builders.CacheConfigurationBuilder;
import org.ehcache.config.builders.CacheManagerBuilder;
import org.ehcache.config.builders.ExpiryPolicyBuilder;
import org.ehcache.config.builders.ResourcePoolsBuilder;
import org.ehcache.core.internal.statistics.DefaultStatisticsService;
import org.jspecify.annotations.Nullable;

/** A cache library, used as an application would: with its defaults, and its own statistics. */
public enum Library {
  CAFFEINE,
  GUAVA,
  EHCACHE,
  /** It has neither expiry nor statistics, so the sample counts its hits. */
  LINKEDHASHMAP;

  /** A cache that loads what it lacks. The value of a key is the key. */
  public record Cache(UnaryOperator<String> lookup, DoubleSupplier hitRate) {
    /** The same traffic with other hash codes. */
    Cache withKeysAfter(String prefix) {
      return new Cache(key -> lookup.apply(prefix + key).substring(prefix.length()), hitRate);
    }
  }

  public Cache build(int size, @Nullable Duration lifetime) {
    return switch (this) {
      case CAFFEINE -> caffeine(size, lifetime);
      case GUAVA -> guava(size, lifetime);
      case EHCACHE -> ehcache(size, lifetime);
      case LINKEDHASHMAP -> linkedHashMap(size);
    };
  }

  private static Cache caffeine(int size, @Nullable Duration lifetime) {
    var builder = Caffeine.newBuilder().maximumSize(size).recordStats();
    var cache =
        (lifetime == null ? builder : builder.expireAfterWrite(lifetime))
            .build((String key) -> key);
    return new Cache(cache::get, () -> cache.stats().hitRate());
  }

  private static Cache guava(int size, @Nullable Duration lifetime) {
    var builder = CacheBuilder.newBuilder().maximumSize(size).recordStats();
    var cache =
        (lifetime == null ? builder : builder.expireAfterWrite(lifetime))
            .build(CacheLoader.from((String key) -> key));
    return new Cache(cache::getUnchecked, () -> cache.stats().hitRate());
  }

  private static Cache ehcache(int size, @Nullable Duration lifetime) {
    var statistics = new DefaultStatisticsService();
    CacheManager manager =
        CacheManagerBuilder.newCacheManagerBuilder().using(statistics).build(true);
    var cache =
        manager.createCache(
            "items",
            CacheConfigurationBuilder.newCacheConfigurationBuilder(
                    String.class, String.class, ResourcePoolsBuilder.heap(size))
                .withExpiry(
                    lifetime == null
                        ? ExpiryPolicyBuilder.noExpiration()
                        : ExpiryPolicyBuilder.timeToLiveExpiration(lifetime)));
    return new Cache(
        key -> {
          if (cache.get(key) == null) {
            cache.put(key, key);
          }
          return key;
        },
        () -> statistics.getCacheStatistics("items").getCacheHitPercentage() / 100.0);
  }

  private static Cache linkedHashMap(int size) {
    Map<String, String> map =
        new LinkedHashMap<>(16, 0.75f, true) {
          @Override
          protected boolean removeEldestEntry(Map.Entry<String, String> eldest) {
            return size() > size;
          }
        };
    var lookups = new AtomicLong();
    var misses = new AtomicLong();
    return new Cache(
        key -> {
          lookups.incrementAndGet();
          synchronized (map) {
            if (map.get(key) == null) {
              misses.incrementAndGet();
              map.put(key, key);
            }
          }
          return key;
        },
        () -> 1 - misses.doubleValue() / lookups.doubleValue());
  }
}
