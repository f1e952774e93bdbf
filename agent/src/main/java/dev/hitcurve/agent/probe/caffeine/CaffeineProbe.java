package dev.hitcurve.agent.probe.caffeine;

import dev.hitcurve.agent.cache.CacheLibrary;
import dev.hitcurve.agent.cache.CacheProbe;
import dev.hitcurve.agent.inspect.Layouts;
import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import java.util.List;

/** Hooks the two maps behind all of Caffeine's caches, and what its asynchronous caches add. */
public final class CaffeineProbe implements CacheProbe {
  @Override
  public String subject() {
    return "Caffeine";
  }

  @Override
  public Class<?> hookMethods() {
    return CaffeineHooks.class;
  }

  @Override
  public CacheLibrary library() {
    return CaffeineLibrary.INSTANCE;
  }

  @Override
  public List<String> layers() {
    return List.of("com.github.benmanes.caffeine.");
  }

  @Override
  public List<Hook> hooksFor(ClassHeader type) {
    String name = type.name();
    if (name.endsWith("/BoundedLocalCache") && type.mayMention("statsCounter")) {
      Layouts.learn(type);
      return CaffeinePlaces.bounded();
    } else if (name.endsWith("/UnboundedLocalCache") && type.mayMention("statsCounter")) {
      Layouts.learn(type);
      return CaffeinePlaces.unbounded();
    } else if (name.endsWith("/LocalAsyncCache") && type.mayMention("statsCounter")) {
      return CaffeinePlaces.asynchronous();
    } else if (name.endsWith("/LocalCache") && type.mayMention("statsAware")) {
      return CaffeinePlaces.localCache();
    } else if (name.endsWith("/BoundedLocalCache$KeySetView")
        || name.endsWith("/BoundedLocalCache$ValuesView")
        || name.endsWith("/BoundedLocalCache$EntrySetView")) {
      return CaffeinePlaces.collection();
    }
    if (name.endsWith("/LocalAsyncCache$CacheView")
        || (name.endsWith("Cache") && name.contains("oundedLocalCache$"))) {
      // A host's hooks find the map behind these.
      Layouts.learn(type);
    }
    return name.contains("/LocalAsyncCache$")
        ? CaffeinePlaces.view(name.substring(name.lastIndexOf('$') + 1))
        : List.of();
  }
}
