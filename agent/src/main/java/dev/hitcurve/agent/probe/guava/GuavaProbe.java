package dev.hitcurve.agent.probe.guava;

import dev.hitcurve.agent.cache.CacheLibrary;
import dev.hitcurve.agent.cache.CacheProbe;
import dev.hitcurve.agent.inspect.Layouts;
import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import java.util.List;

/** Hooks the map behind Guava's caches, and its segments, in whatever package they are. */
public final class GuavaProbe implements CacheProbe {
  @Override
  public String subject() {
    return "Guava";
  }

  @Override
  public Class<?> hookMethods() {
    return GuavaHooks.class;
  }

  @Override
  public CacheLibrary library() {
    return GuavaLibrary.INSTANCE;
  }

  @Override
  public List<String> layers() {
    return List.of("com.google.common.cache.");
  }

  @Override
  public List<Hook> hooksFor(ClassHeader type) {
    if (type.name().endsWith("/LocalCache")
        && type.hasDirectSupertype("java/util/AbstractMap")
        && type.mayMention("globalStatsCounter")) {
      Layouts.learn(type);
      return GuavaPlaces.map();
    }
    // Some libraries have a cut-down copy without statistics, which is no Guava to their users.
    if (type.name().endsWith("/LocalCache$Segment")
        && type.mayMention("lockedGetOrLoad")
        && type.mayMention("statsCounter")) {
      Layouts.learn(type);
      return GuavaPlaces.segment();
    }
    return type.name().endsWith("/LocalCache$HashIterator") && type.mayMention("nextSegmentIndex")
        ? GuavaPlaces.iterator()
        : List.of();
  }
}
