package dev.hitcurve.software.spring;

import java.util.Map;
import org.springframework.cache.CacheManager;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.data.redis.cache.RedisCacheConfiguration;
import org.springframework.data.redis.cache.RedisCacheManager.RedisCacheManagerBuilder;

/** The application's configuration. The test overrides it with the lines that are advised. */
public class Setup {

  public CacheManager inHeap() {
    return new ConcurrentMapCacheManager();
  }

  public void configure(RedisCacheManagerBuilder builder, RedisCacheConfiguration configuration) {}

  /** The cache in front of {@code redis-text}, if there is one. */
  public Map<Object, Object> local() {
    return null;
  }
}
