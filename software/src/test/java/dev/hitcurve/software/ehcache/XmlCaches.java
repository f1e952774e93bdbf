package dev.hitcurve.software.ehcache;

import dev.hitcurve.software.harness.Statistics;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Function;
import javax.cache.configuration.MutableConfiguration;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import org.ehcache.core.EhcacheManager;
import org.ehcache.core.internal.statistics.DefaultStatisticsService;
import org.ehcache.jsr107.EhcacheCachingProvider;
import org.ehcache.xml.XmlConfiguration;
import org.springframework.cache.jcache.JCacheCache;

/** Uses the caches of jcache.xml through JCache and Spring, and those of native.xml directly. */
final class XmlCaches {
  static final int LOOKUPS = 6_000;
  static final List<String> THROUGH_JCACHE =
      List.of("a&b", "inherits", "mapped", "defaulted", "viaSpring");
  static final List<String> DIRECT = List.of("typed", "tiers", "offheap", "disk", "bytes");

  private XmlCaches() {}

  public static void main(String[] args) throws Exception {
    throughJCache(Path.of("jcache.xml").toAbsolutePath().toUri());
    var xml = new XmlConfiguration(Path.of("native.xml").toAbsolutePath().toUri().toURL());
    var statistics = new DefaultStatisticsService();
    try (var manager = new EhcacheManager(xml, List.of(statistics))) {
      manager.init();
      for (String name : DIRECT) {
        var cache = manager.getCache(name, Integer.class, String.class);
        use(cache::get, cache::put);
        var counts = statistics.getCacheStatistics(name);
        Statistics.print(name, counts.getCacheHits(), counts.getCacheMisses());
      }
    }
  }

  private static void throughJCache(URI xml) throws Exception {
    MBeanServer beans = ManagementFactory.getPlatformMBeanServer();
    try (var manager =
        new EhcacheCachingProvider().getCacheManager(xml, XmlCaches.class.getClassLoader())) {
      manager.createCache("mapped", new MutableConfiguration<>().setStoreByValue(false));
      manager.createCache("defaulted", new MutableConfiguration<>().setStoreByValue(false));
      for (String name : THROUGH_JCACHE) {
        javax.cache.Cache<Object, Object> cache = manager.getCache(name);
        manager.enableStatistics(name, true);
        if (name.equals("viaSpring")) {
          var spring = new JCacheCache(cache);
          use(spring::get, spring::put);
        } else {
          use(cache::get, cache::put);
        }
        var pattern = new ObjectName("javax.cache:type=CacheStatistics,Cache=" + name + ",*");
        ObjectName bean = beans.queryNames(pattern, null).iterator().next();
        Statistics.print(
            name,
            (Long) beans.getAttribute(bean, "CacheHits"),
            (Long) beans.getAttribute(bean, "CacheMisses"));
      }
    }
  }

  private static void use(Function<Integer, Object> get, BiConsumer<Integer, String> put) {
    var random = new Random(1);
    for (int i = 0; i < LOOKUPS; i++) {
      int key = (int) Math.pow(1_500, random.nextDouble());
      if (get.apply(key) == null) {
        put.accept(key, "v".repeat(2_000 + key * 37 % 2_000));
      }
    }
  }
}
