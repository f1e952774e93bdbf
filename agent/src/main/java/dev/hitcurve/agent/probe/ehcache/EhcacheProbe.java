package dev.hitcurve.agent.probe.ehcache;

import dev.hitcurve.agent.cache.CacheLibrary;
import dev.hitcurve.agent.cache.CacheProbe;
import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import java.util.List;

/** Hooks the base class of Ehcache's caches, and what names, resizes and loads them. */
public final class EhcacheProbe implements CacheProbe {
  @Override
  public String subject() {
    return "Ehcache";
  }

  @Override
  public Class<?> hookMethods() {
    return EhcacheHooks.class;
  }

  @Override
  public CacheLibrary library() {
    return EhcacheLibrary.INSTANCE;
  }

  @Override
  public List<String> layers() {
    return List.of("org.ehcache.");
  }

  @Override
  public List<Hook> hooksFor(ClassHeader type) {
    String name = type.name();
    if (name.endsWith("ehcache/core/EhcacheBase")) {
      return EhcachePlaces.cache();
    } else if (name.endsWith("/LocalLoaderWriterStore")
        || name.endsWith("/LocalWriteBehindLoaderWriterStore")) {
      return EhcachePlaces.loaderCalls();
    } else if (name.endsWith("ehcache/core/EhcacheManager")) {
      return EhcachePlaces.manager();
    } else if (name.endsWith("ehcache/core/config/ExpiryUtils")) {
      return EhcachePlaces.creation();
    } else if (name.endsWith("/OnHeapStrategy$AllStrategy")) {
      return EhcachePlaces.renewal();
    } else if (name.endsWith("ehcache/core/SpecIterator")) {
      return EhcachePlaces.iterator();
    } else if (name.endsWith("/AbstractOffHeapStore$BackingMapEvictionListener")) {
      return EhcachePlaces.evictionListener();
    } else if (name.endsWith("ehcache/xml/XmlConfiguration")) {
      if (!type.hasClassFile()) {
        EhcacheLibrary.INSTANCE.xmlUnseen = true;
      }
      return EhcachePlaces.xml();
    }
    return name.endsWith("ehcache/core/EhcacheRuntimeConfiguration")
        ? EhcachePlaces.configuration()
        : List.of();
  }
}
