package dev.hitcurve.software.hosts;

import dev.hitcurve.software.harness.Statistics;
import java.util.Random;
import org.infinispan.Cache;
import org.infinispan.manager.DefaultCacheManager;

/** Uses the local caches of infinispan.xml, each with the same traffic. */
public final class InfinispanCaches {
  private InfinispanCaches() {}

  @SuppressWarnings({"deprecation", "removal"})
  public static void main(String[] names) throws Exception {
    try (var manager = new DefaultCacheManager("infinispan.xml")) {
      for (String name : names) {
        Cache<Integer, String> cache = manager.getCache(name);
        var random = new Random(1);
        for (int i = 0; i < 20_000; i++) {
          int key = (int) Math.pow(3000, random.nextDouble());
          if (i % 50 == 0) {
            cache.remove(key);
          } else if (i % 50 == 1) {
            cache.put(key, "changed");
          } else if (cache.get(key) == null) {
            cache.put(key, "value " + key);
          }
        }
        var counts = cache.getAdvancedCache().getStats();
        Statistics.print(name, counts.getHits(), counts.getMisses());
      }
    }
  }
}
