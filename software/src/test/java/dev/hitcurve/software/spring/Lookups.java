package dev.hitcurve.software.spring;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.cache.annotation.CacheEvict;
import org.springframework.cache.annotation.Cacheable;
import reactor.core.publisher.Mono;

/** Each way to use a cache through Spring's annotations. The name says which store has it. */
class Lookups {
  /** How often each method ran, which is how often its cache missed. */
  static final Map<String, Integer> RUNS = new ConcurrentHashMap<>();

  /** Without {@code equals}: Redis needs only its text. */
  static final class Query {
    private final int id;

    Query(int id) {
      this.id = id;
    }

    @Override
    public String toString() {
      return "q" + id;
    }
  }

  @Cacheable("map")
  public String inMap(int key) {
    return ran("map").repeat(1_000);
  }

  @Cacheable(cacheNames = "map \"futures\"", sync = true)
  public CompletableFuture<String> futureInMap(int key) {
    return CompletableFuture.completedFuture(ran("mapFutures").repeat(300));
  }

  @Cacheable("unknown")
  public CompletableFuture<String> futureInUnknown(int key) {
    return CompletableFuture.completedFuture(ran("unknown"));
  }

  @Cacheable("redis-text")
  public String byText(Query query) {
    return ran("redis-text");
  }

  @Cacheable(cacheNames = "redis-sync", sync = true)
  public String locked(long key) {
    return ran("redis-sync");
  }

  @CacheEvict("redis-sync")
  public void evict(String key) {}

  @Cacheable("redis-future")
  public CompletableFuture<String> future(int key) {
    return CompletableFuture.completedFuture(ran("redis-future"));
  }

  @Cacheable(cacheNames = "redis-mono", sync = true)
  public Mono<String> mono(int key) {
    return Mono.fromSupplier(() -> ran("redis-mono"));
  }

  @Cacheable("redis-expiring")
  public String expiring(int key) {
    return ran("redis-expiring");
  }

  private static String ran(String cache) {
    RUNS.merge(cache, 1, Integer::sum);
    return cache;
  }
}
