package dev.hitcurve.samples.rerun;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.google.common.base.Ticker;
import com.google.common.cache.CacheBuilder;
import dev.hitcurve.samples.workload.Library;
import java.time.Duration;
import java.util.AbstractMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import org.ehcache.Cache;
import org.ehcache.config.builders.CacheConfigurationBuilder;
import org.ehcache.config.builders.CacheManagerBuilder;
import org.ehcache.config.builders.ResourcePoolsBuilder;
import org.jspecify.annotations.Nullable;

/** Each library's cache as a map, so that one habit can be tried on all of them. */
final class Stores {
  private Stores() {}

  /** An entry expires {@code lifetime} after it was written, if there is one. */
  static Map<Object, Object> of(
      Library library, int size, @Nullable Duration lifetime, LongSupplier clock) {
    return switch (library) {
      case CAFFEINE -> ofCaffeine(size, lifetime, clock);
      case GUAVA -> ofGuava(size, lifetime, clock);
      case EHCACHE -> new EhcacheMap(size);
      case LINKEDHASHMAP ->
          new LinkedHashMap<>(16, 0.75f, true) {
            @Override
            protected boolean removeEldestEntry(Map.Entry<Object, Object> eldest) {
              return size() > size;
            }
          };
    };
  }

  // The agent keeps eight caches of one method apart, so each library has a method of its own.
  private static Map<Object, Object> ofCaffeine(
      int size, @Nullable Duration lifetime, LongSupplier clock) {
    Caffeine<Object, Object> builder = caffeine(clock).maximumSize(size);
    return (lifetime == null ? builder : builder.expireAfterWrite(lifetime)).build().asMap();
  }

  private static Map<Object, Object> ofGuava(
      int size, @Nullable Duration lifetime, LongSupplier clock) {
    var ticker =
        new Ticker() {
          @Override
          public long read() {
            return clock.getAsLong();
          }
        };
    CacheBuilder<Object, Object> builder =
        CacheBuilder.newBuilder().maximumSize(size).ticker(ticker);
    return (lifetime == null ? builder : builder.expireAfterWrite(lifetime)).build().asMap();
  }

  /** It evicts on the caller's thread, so that a rerun at full speed is like a service's. */
  static Caffeine<Object, Object> caffeine(LongSupplier clock) {
    return Caffeine.newBuilder().executor(Runnable::run).ticker(clock::getAsLong);
  }

  private static final class EhcacheMap extends AbstractMap<Object, Object> {
    private final Cache<Object, Object> cache;

    EhcacheMap(int size) {
      cache =
          CacheManagerBuilder.newCacheManagerBuilder()
              .build(true)
              .createCache(
                  "items" + size,
                  CacheConfigurationBuilder.newCacheConfigurationBuilder(
                      Object.class, Object.class, ResourcePoolsBuilder.heap(size)));
    }

    @Override
    public @Nullable Object get(Object key) {
      return cache.get(key);
    }

    @Override
    public boolean containsKey(Object key) {
      return cache.containsKey(key);
    }

    @Override
    public @Nullable Object put(Object key, Object value) {
      cache.put(key, value);
      return null;
    }

    @Override
    public @Nullable Object putIfAbsent(Object key, Object value) {
      return cache.putIfAbsent(key, value);
    }

    @Override
    public Set<Map.Entry<Object, Object>> entrySet() {
      throw new UnsupportedOperationException();
    }
  }
}
