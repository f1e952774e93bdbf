package dev.hitcurve.samples.probe;

import static dev.hitcurve.samples.probe.Checks.assertCounts;
import static dev.hitcurve.samples.probe.Checks.story;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.benmanes.caffeine.jcache.configuration.CaffeineConfiguration;
import com.github.benmanes.caffeine.jcache.spi.CaffeineCachingProvider;
import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.OnEachJdk;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.samples.harness.Trace;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import javax.cache.Cache;
import javax.cache.CacheManager;
import javax.cache.configuration.FactoryBuilder;
import javax.cache.configuration.MutableConfiguration;
import javax.cache.expiry.Duration;
import javax.cache.expiry.ModifiedExpiryPolicy;
import javax.cache.integration.CacheLoader;
import javax.cache.spi.CachingProvider;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import org.ehcache.jsr107.EhcacheCachingProvider;
import org.jsr107.ri.spi.RICachingProvider;
import org.junit.jupiter.api.io.TempDir;

class JCacheIT {
  @TempDir Path directory;

  @OnEachJdk
  void countsEqualThoseOfThreeProvidersAndTheirInnerCachesAreNotCountedAgain(Jdk jdk) {
    Run run = Launch.on(jdk, directory).agent("overflow=block").run(App.class);
    Trace trace = run.trace();

    for (String provider : List.of("reference", "ehcache", "caffeine")) {
      assertCounts(trace.stream(provider), run, provider);
      assertThat(trace.stream(provider).attributes())
          .containsEntry("library", "jcache")
          .containsEntry("expireAfterWriteNanos", "3600000000000")
          .doesNotContainKeys("warm", "unmodelled");
      assertThat(story(trace.stream(provider + "-loading")))
          .as(provider)
          .isEqualTo(
              "miss a, load a, hit a, miss b, load b, hit b, miss c, put c, hit c, remove c, put d, remove a, clear");
    }
    assertThat(trace.stream("caffeine").attributes())
        .containsEntry("policy", "caffeine")
        .containsEntry("maximumSize", "40");
    assertThat(trace.stream("ehcache").attributes())
        .containsEntry("policy", "ehcache")
        .doesNotContainKey("maximumSize");
    assertThat(trace.streamNames()).hasSize(6);
  }

  static final class App {
    public static void main(String[] args) throws JMException {
      exercise("reference", new RICachingProvider(), new MutableConfiguration<>());
      exercise("ehcache", new EhcacheCachingProvider(), new MutableConfiguration<>());
      try (CachingProvider provider = new CaffeineCachingProvider()) {
        CaffeineConfiguration<Integer, Integer> bounded = new CaffeineConfiguration<>();
        bounded.setMaximumSize(OptionalLong.of(40));
        bounded.setStatisticsEnabled(true);
        bounded.setExpiryPolicyFactory(ModifiedExpiryPolicy.factoryOf(Duration.ONE_HOUR));
        count(provider.getCacheManager().createCache("caffeine", bounded));
        load("caffeine", provider.getCacheManager());
      }
    }

    static void exercise(
        String name, CachingProvider provider, MutableConfiguration<Integer, Integer> configuration)
        throws JMException {
      configuration
          .setStatisticsEnabled(true)
          .setExpiryPolicyFactory(ModifiedExpiryPolicy.factoryOf(Duration.ONE_HOUR));
      count(provider.getCacheManager().createCache(name, configuration));
      load(name, provider.getCacheManager());
      provider.close();
    }

    static void count(Cache<Integer, Integer> cache) throws JMException {
      Random random = new Random(1);
      for (int i = 0; i < 200; i++) {
        cache.get(random.nextInt(100));
        cache.put(random.nextInt(100), i);
        cache.getAll(keys(random.nextInt(50), 50 + random.nextInt(50)));
        cache.containsKey(random.nextInt(100));
        // After a lookup of the same key, this would be no second one.
        cache.putIfAbsent(100 + random.nextInt(20), i);
        cache.replace(random.nextInt(100), i);
        cache.getAndPut(random.nextInt(100), i);
        cache.getAndReplace(random.nextInt(100), i);
        cache.getAndRemove(random.nextInt(100));
        cache.invoke(random.nextInt(100), (entry, arguments) -> entry.getValue());
        cache.remove(random.nextInt(100));
      }
      MBeanServer server = ManagementFactory.getPlatformMBeanServer();
      ObjectName bean =
          server
              .queryNames(
                  new ObjectName(
                      "javax.cache:type=CacheStatistics,Cache=" + cache.getName() + ",*"),
                  null)
              .iterator()
              .next();
      Checks.printStatistics(
          cache.getName(),
          (Long) server.getAttribute(bean, "CacheHits"),
          (Long) server.getAttribute(bean, "CacheMisses"));
    }

    /** Providers ask the set whether it holds null. */
    static Set<Integer> keys(Integer... keys) {
      return new HashSet<>(List.of(keys));
    }

    static void load(String name, CacheManager manager) {
      Cache<Integer, Integer> cache =
          manager.createCache(
              name + "-loading",
              new MutableConfiguration<Integer, Integer>()
                  .setReadThrough(true)
                  .setCacheLoaderFactory(FactoryBuilder.factoryOf(Loader.class)));
      cache.get(1);
      cache.get(1);
      cache.getAll(keys(2));
      cache.getAll(keys(2));
      cache.invoke(
          3,
          (entry, arguments) -> {
            entry.setValue(3);
            return null;
          });
      cache.invokeAll(
          keys(3),
          (entry, arguments) -> {
            entry.remove();
            return null;
          });
      cache.putAll(new HashMap<>(Map.of(4, 4)));
      cache.removeAll(keys(1));
      cache.removeAll();
    }
  }

  public static final class Loader implements CacheLoader<Integer, Integer> {
    @Override
    public Integer load(Integer key) {
      return key;
    }

    @Override
    public Map<Integer, Integer> loadAll(Iterable<? extends Integer> keys) {
      Map<Integer, Integer> values = new HashMap<>();
      keys.forEach(key -> values.put(key, load(key)));
      return values;
    }
  }
}
