package dev.hitcurve.software.spring;

import org.springframework.cache.concurrent.ConcurrentMapCache;

/** Uses Jersey's copy of Guava, and a class of Spring's that needs Reactor, which is absent. */
final class LookAlikes {
  private LookAlikes() {}

  public static void main(String[] args) throws Exception {
    Class<?> builder = Class.forName("org.glassfish.jersey.internal.guava.CacheBuilder");
    builder.getMethod("build").invoke(builder.getMethod("newBuilder").invoke(null));
    Class.forName(
        "org.springframework.cache.interceptor.CacheAspectSupport$ReactiveCachingHandler");
    var cache = new ConcurrentMapCache("real");
    System.out.println("ready");
    while (System.in.read() >= 0) {
      cache.get("key");
      System.out.println("looked");
    }
  }
}
