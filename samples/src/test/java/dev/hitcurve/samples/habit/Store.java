package dev.hitcurve.samples.habit;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.google.common.cache.CacheBuilder;
import java.util.AbstractMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import javax.cache.Cache;
import org.ehcache.config.CacheConfiguration;
import org.ehcache.config.builders.CacheConfigurationBuilder;
import org.ehcache.config.builders.CacheManagerBuilder;
import org.ehcache.config.builders.ResourcePoolsBuilder;
import org.ehcache.jsr107.Eh107Configuration;
import org.ehcache.jsr107.EhcacheCachingProvider;

/** Each library's cache as a map. Its stream's name ends in the constant's, in lower case. */
enum Store {
  CAFFEINE,
  GUAVA,
  LINKED,
  EHCACHE,
  JCACHE;

  Map<Integer, Integer> build(int size) {
    return switch (this) {
      case CAFFEINE -> caffeine(size);
      case GUAVA -> guava(size);
      case LINKED -> linked(size);
      case EHCACHE -> ehcache(configuration(size).build());
      case JCACHE -> jcache(configuration(size).build());
    };
  }

  /** Whether the evictions depend on the clock, and the map has only the basic methods. */
  boolean isEhcache() {
    return this == EHCACHE || this == JCACHE;
  }

  static void sweep(Map<Integer, Integer> map, IntPredicate doomed) {
    if (map instanceof Adapter adapter) {
      adapter.sweep(doomed);
    } else {
      map.values().removeIf(doomed::test);
    }
  }

  static CacheConfigurationBuilder<Integer, Integer> configuration(int size) {
    return CacheConfigurationBuilder.newCacheConfigurationBuilder(
        Integer.class, Integer.class, ResourcePoolsBuilder.heap(size));
  }

  private static Map<Integer, Integer> caffeine(int size) {
    return Caffeine.newBuilder()
        .maximumSize(size)
        .executor(Runnable::run)
        .<Integer, Integer>build()
        .asMap();
  }

  private static Map<Integer, Integer> guava(int size) {
    return CacheBuilder.newBuilder().maximumSize(size).<Integer, Integer>build().asMap();
  }

  private static Map<Integer, Integer> linked(int size) {
    return new LinkedHashMap<>(16, 0.75f, true) {
      @Override
      protected boolean removeEldestEntry(Map.Entry<Integer, Integer> eldest) {
        return size() > size;
      }
    };
  }

  static Map<Integer, Integer> ehcache(CacheConfiguration<Integer, Integer> configuration) {
    var cache =
        CacheManagerBuilder.newCacheManagerBuilder()
            .build(true)
            .createCache("ehcache", configuration);
    return new Adapter() {
      @Override
      public boolean containsKey(Object key) {
        return cache.containsKey((Integer) key);
      }

      @Override
      public Integer get(Object key) {
        return cache.get((Integer) key);
      }

      @Override
      public Integer put(Integer key, Integer value) {
        cache.put(key, value);
        return null;
      }

      @Override
      public Integer putIfAbsent(Integer key, Integer value) {
        return cache.putIfAbsent(key, value);
      }

      @Override
      public Integer remove(Object key) {
        cache.remove((Integer) key);
        return null;
      }

      @Override
      void sweep(IntPredicate doomed) {
        for (var entries = cache.iterator(); entries.hasNext(); ) {
          if (doomed.test(entries.next().getValue())) {
            entries.remove();
          }
        }
      }
    };
  }

  static Map<Integer, Integer> jcache(CacheConfiguration<Integer, Integer> configuration) {
    Cache<Integer, Integer> cache =
        new EhcacheCachingProvider()
            .getCacheManager()
            .createCache("jcache", Eh107Configuration.fromEhcacheCacheConfiguration(configuration));
    return new Adapter() {
      @Override
      public boolean containsKey(Object key) {
        return cache.containsKey((Integer) key);
      }

      @Override
      public Integer get(Object key) {
        return cache.get((Integer) key);
      }

      @Override
      public Integer put(Integer key, Integer value) {
        cache.put(key, value);
        return null;
      }

      @Override
      public Integer putIfAbsent(Integer key, Integer value) {
        return cache.putIfAbsent(key, value) ? null : value;
      }

      @Override
      public Integer remove(Object key) {
        cache.remove((Integer) key);
        return null;
      }

      @Override
      void sweep(IntPredicate doomed) {
        for (Iterator<Cache.Entry<Integer, Integer>> all = cache.iterator(); all.hasNext(); ) {
          if (doomed.test(all.next().getValue())) {
            all.remove();
          }
        }
      }
    };
  }

  private abstract static class Adapter extends AbstractMap<Integer, Integer> {
    abstract void sweep(IntPredicate doomed);

    @Override
    public Set<Entry<Integer, Integer>> entrySet() {
      throw new UnsupportedOperationException();
    }
  }
}
