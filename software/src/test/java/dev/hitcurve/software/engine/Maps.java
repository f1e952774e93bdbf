package dev.hitcurve.software.engine;

import com.fasterxml.jackson.databind.util.LRUMap;
import dev.hitcurve.software.harness.Statistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cache2k.Cache;
import org.cache2k.Cache2kBuilder;
import org.springframework.util.ConcurrentLruCache;

/** The libraries' caches, each with now and then a removal. They count their own loads. */
class Maps implements Workload {
  private static final int KEYS = 5000;

  private final String name;
  private BiConsumer<Integer, Boolean> request;
  private long lookups;
  private long loads;

  private Maps(String name) {
    this.name = name;
  }

  static Workload commons(long size) throws ReflectiveOperationException {
    String type =
        "org.apache.commons.collections" + System.getProperty("collections", "") + ".map.LRUMap";
    @SuppressWarnings("unchecked")
    var map =
        (Map<Integer, String>)
            Class.forName(type)
                .asSubclass(Map.class)
                .getConstructor(int.class)
                .newInstance((int) size);
    var work = new Maps("Maps.commons");
    work.request =
        (key, removes) -> {
          map.computeIfAbsent(key, work::load);
          map.remove(removes ? key : -1);
        };
    return work;
  }

  static Workload spring(long size) {
    var work = new Maps("Maps.spring");
    var cache = new ConcurrentLruCache<Integer, String>((int) size, work::load);
    work.request =
        (key, removes) -> {
          cache.get(key);
          cache.remove(removes ? key : -1);
        };
    return work;
  }

  static Workload jackson(long size) {
    var work = new Maps("Maps.jackson");
    var map = new LRUMap<Integer, String>(16, (int) size);
    work.request =
        (key, removes) -> {
          if (map.get(key) == null) {
            map.putIfAbsent(key, work.load(key));
          }
        };
    return work;
  }

  /** With a listener, cache2k runs other code for every call. */
  static Workload cache2k(String name, long size, boolean loading, boolean listening) {
    var builder = Cache2kBuilder.of(Integer.class, String.class).name(name).entryCapacity(size);
    if (loading) {
      builder.loader(key -> "value " + key);
    }
    if (listening) {
      builder.addListener(
          (org.cache2k.event.CacheEntryCreatedListener<Integer, String>) (source, entry) -> {});
    }
    Cache<Integer, String> cache = builder.build();
    Maps work =
        new Maps(name) {
          @Override
          public void report() {
            Matcher counts = Pattern.compile("get=(\\d+), miss=(\\d+)").matcher(cache.toString());
            counts.find();
            long misses = Long.parseLong(counts.group(2));
            Statistics.print(name, Long.parseLong(counts.group(1)) - misses, misses);
          }
        };
    work.request =
        (key, removes) -> {
          if (key % 3 == 0 && cache.peek(key) == null) {
            cache.put(key, work.load(key));
          } else if (key % 3 != 0 && !loading) {
            cache.computeIfAbsent(key, work::load);
          } else if (key % 3 != 0) {
            cache.get(key);
          }
          cache.removeAll(removes ? List.of(key) : List.of());
        };
    return work;
  }

  @Override
  public void serve(int requests, Random random) {
    for (int i = 0; i < requests; i++, lookups++) {
      request.accept(Workload.skewed(random, KEYS), random.nextInt(100) == 0);
    }
  }

  @Override
  public void report() {
    Statistics.print(name, lookups - loads, loads);
  }

  private String load(int key) {
    loads++;
    return "value " + key;
  }
}
