package dev.hitcurve.agent.probe.hibernate;

import dev.hitcurve.agent.cache.CacheLibrary;
import dev.hitcurve.agent.cache.CacheProbe;
import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import java.util.List;

/** Hooks the layers between a session and the JCache of a region. */
public final class HibernateProbe implements CacheProbe {
  @Override
  public String subject() {
    return "Hibernate's second-level cache";
  }

  @Override
  public Class<?> hookMethods() {
    return HibernateHooks.class;
  }

  @Override
  public CacheLibrary library() {
    return HibernateHost.INSTANCE;
  }

  @Override
  public List<Hook> hooksFor(ClassHeader type) {
    return type.name().startsWith("org/hibernate/") ? HibernatePlaces.in(type) : List.of();
  }
}
