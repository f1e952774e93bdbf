package dev.hitcurve.agent.probe.jcache;

import dev.hitcurve.agent.cache.CacheLibrary;
import dev.hitcurve.agent.cache.CacheProbe;
import dev.hitcurve.agent.facade.FacadeLibrary;
import dev.hitcurve.agent.inspect.Layouts;
import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import java.util.List;

/**
 * A class's supertypes are not loaded yet when it is woven, so any class that mentions JCache may
 * get hooks. They check the object's type when they run.
 */
public final class JCacheProbe implements CacheProbe {
  private static final String API = "javax/cache/";

  @Override
  public String subject() {
    return "JCache";
  }

  @Override
  public Class<?> hookMethods() {
    return JCacheHooks.class;
  }

  @Override
  public CacheLibrary library() {
    return JCacheLibrary.INSTANCE;
  }

  @Override
  public List<Hook> hooksFor(ClassHeader type) {
    if (type.isJdk()) {
      return List.of();
    }
    if (type.hasDirectSupertype(API + "processor/MutableEntry")
        || type.name().endsWith("/RICachedValue")) {
      Layouts.learn(type);
    }
    if (!type.mayUsePackage(API) && !(isInProvider(type) && type.mayMention(API))) {
      return List.of();
    }
    FacadeLibrary.learn(type);
    return JCachePlaces.all();
  }

  /** After an attach this finds the classes that call a cache's loader. */
  private static boolean isInProvider(ClassHeader type) {
    return type.name().contains("/jcache/") || type.name().contains("/jsr107/");
  }
}
