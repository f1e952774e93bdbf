package dev.hitcurve.software.spring;

import dev.hitcurve.software.harness.Statistics;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.cache.Cache;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.AnnotationCacheOperationSource;
import org.springframework.cache.caffeine.CaffeineCache;
import org.springframework.cache.interceptor.CacheInterceptor;
import org.springframework.data.redis.cache.RedisCache;
import org.springframework.data.redis.cache.RedisCacheConfiguration;
import org.springframework.data.redis.cache.RedisCacheManager;
import org.springframework.data.redis.connection.lettuce.LettuceConnectionFactory;

/** Takes the port of a Redis of its own, and the class of its {@link Setup}. */
final class SpringStores {
  static final int IN_HEAP = 3_000;
  static final int REMOTE = 500;
  static final int EXPIRING = 480;
  static final List<String> IN_REDIS =
      List.of("redis-text", "redis-sync", "redis-future", "redis-mono", "redis-expiring");

  private static final Duration LIFETIME = Duration.ofSeconds(2);

  private SpringStores() {}

  public static void main(String[] args) throws Exception {
    Setup setup = Class.forName(args[1]).asSubclass(Setup.class).getConstructor().newInstance();
    var connections = new LettuceConnectionFactory("127.0.0.1", Integer.parseInt(args[0]));
    connections.afterPropertiesSet();
    connections.start();
    connections.getConnection().serverCommands().flushDb();
    connections.getConnection().serverCommands().resetConfigStats();

    var configuration = RedisCacheConfiguration.defaultCacheConfig();
    var builder = RedisCacheManager.builder(connections).enableStatistics();
    builder.withCacheConfiguration("redis-expiring", configuration.entryTtl(LIFETIME));
    setup.configure(builder, configuration);
    RedisCacheManager redis = builder.build();
    redis.afterPropertiesSet();
    CacheManager inHeap = setup.inHeap();
    Lookups lookups = cached(inHeap, redis);

    useRemote(lookups, setup.local());
    useHeap(lookups);
    useExpiring(lookups);
    Thread.sleep(LIFETIME.plusMillis(100).toMillis());
    useExpiring(lookups);

    for (String name : IN_REDIS) {
      var counts = ((RedisCache) redis.getCache(name)).getStatistics();
      Statistics.print(name, counts.getHits(), counts.getMisses());
    }
    Lookups.RUNS.forEach((name, runs) -> System.out.println(name + ".runs=" + runs));
    if (inHeap.getCache("map") instanceof CaffeineCache switched) {
      System.out.println(
          "map.limit=" + switched.getNativeCache().policy().eviction().orElseThrow().getMaximum());
    }
    Properties server = connections.getConnection().serverCommands().info("stats");
    Statistics.print(
        "server",
        Long.parseLong(server.getProperty("keyspace_hits")),
        Long.parseLong(server.getProperty("keyspace_misses")));
    System.exit(0);
  }

  private static void useRemote(Lookups lookups, Map<Object, Object> local) {
    var random = new Random(1);
    for (int i = 0; i < REMOTE; i++) {
      int key = random.nextInt(50);
      var query = new Lookups.Query(key);
      if (local == null) {
        lookups.byText(query);
      } else {
        local.computeIfAbsent(query.toString(), text -> lookups.byText(query));
      }
      lookups.locked(key);
      if (i % 2 == 0) {
        lookups.evict(Integer.toString(key));
      }
      lookups.future(key).join();
      lookups.mono(key).block();
      lookups.futureInUnknown(key).join();
    }
  }

  private static void useExpiring(Lookups lookups) {
    for (int i = 0; i < EXPIRING / 2; i++) {
      lookups.expiring(i % (EXPIRING / 4));
    }
  }

  /** The keys of the second half never come again. */
  private static void useHeap(Lookups lookups) {
    var random = new Random(1);
    for (int i = 0; i < IN_HEAP; i++) {
      int key = i < IN_HEAP / 2 ? random.nextInt(50) : -1 - i;
      lookups.inMap(key);
      lookups.futureInMap(key).join();
    }
  }

  private static Lookups cached(CacheManager inHeap, CacheManager redis) {
    Cache unknown = new UnknownStore();
    var interceptor = new CacheInterceptor();
    interceptor.setCacheOperationSource(new AnnotationCacheOperationSource());
    interceptor.setCacheManager(
        new CacheManager() {
          @Override
          public Cache getCache(String name) {
            return name.equals("unknown")
                ? unknown
                : (name.startsWith("redis") ? redis : inHeap).getCache(name);
          }

          @Override
          public Collection<String> getCacheNames() {
            return List.of();
          }
        });
    interceptor.afterSingletonsInstantiated();
    var proxies = new ProxyFactory(new Lookups());
    proxies.addAdvice(interceptor);
    return (Lookups) proxies.getProxy();
  }
}
