package dev.hitcurve.agent.probe.spring;

import dev.hitcurve.agent.cache.CacheLibrary;
import dev.hitcurve.agent.cache.CacheProbe;
import dev.hitcurve.agent.facade.FacadeLibrary;
import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import java.util.List;

/** As for JCache, any class that mentions Spring's caches may get hooks. */
public final class SpringProbe implements CacheProbe {
  private static final String PACKAGE = "org/springframework/cache/";
  private static final String REDIS = "org/springframework/data/redis/cache/RedisCache";

  @Override
  public String subject() {
    return "A Spring cache";
  }

  @Override
  public Class<?> hookMethods() {
    return SpringHooks.class;
  }

  @Override
  public CacheLibrary library() {
    return SpringLibrary.INSTANCE;
  }

  @Override
  public List<String> layers() {
    return List.of(
        "org.springframework.aop.",
        "org.springframework.cache.",
        "org.springframework.data.redis.cache.");
  }

  @Override
  public List<Hook> hooksFor(ClassHeader type) {
    if (type.isJdk() || !type.mayUsePackage(PACKAGE)) {
      return List.of();
    }
    FacadeLibrary.learn(type);
    SpringLibrary.STORE.learn(type);
    if (type.name().equals(REDIS) || type.hasDirectSupertype(REDIS)) {
      return RedisPlaces.all(!type.name().equals(REDIS));
    }
    return SpringPlaces.all(type.name().equals(PACKAGE + "concurrent/ConcurrentMapCache"));
  }
}
