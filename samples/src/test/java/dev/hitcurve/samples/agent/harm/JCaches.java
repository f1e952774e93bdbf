package dev.hitcurve.samples.agent.harm;

import javax.cache.Cache;
import javax.cache.Caching;
import javax.cache.configuration.MutableConfiguration;

/** The JCache providers on the tests' class path. */
enum JCaches {
  CAFFEINE("com.github.benmanes.caffeine.jcache.spi.CaffeineCachingProvider"),
  EHCACHE("org.ehcache.jsr107.EhcacheCachingProvider"),
  REFERENCE("org.jsr107.ri.spi.RICachingProvider");

  private final String provider;

  JCaches(String provider) {
    this.provider = provider;
  }

  Cache<Object, Object> create(MutableConfiguration<Object, Object> configuration) {
    return Caching.getCachingProvider(provider)
        .getCacheManager()
        .createCache(name(), configuration.setStoreByValue(false));
  }
}
