package dev.hitcurve.agent.probe.infinispan;

import dev.hitcurve.agent.cache.CacheLibrary;
import dev.hitcurve.agent.cache.CacheProbe;
import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import java.util.List;

/** Hooks Infinispan's reads, and the containers that hold its entries in the heap. */
public final class InfinispanProbe implements CacheProbe {
  @Override
  public String subject() {
    return "Infinispan";
  }

  @Override
  public Class<?> hookMethods() {
    return InfinispanHooks.class;
  }

  @Override
  public CacheLibrary library() {
    return InfinispanHost.INSTANCE;
  }

  @Override
  public List<Hook> hooksFor(ClassHeader type) {
    return type.name().startsWith("org/infinispan/") ? InfinispanPlaces.in(type) : List.of();
  }
}
