package dev.hitcurve.agent.probe.linkedmap;

import dev.hitcurve.agent.cache.CacheLibrary;
import dev.hitcurve.agent.cache.CacheSettings;
import dev.hitcurve.agent.cache.CacheStream;
import dev.hitcurve.agent.inspect.Contents;
import dev.hitcurve.agent.inspect.Fields;
import dev.hitcurve.agent.inspect.HashMaps;
import dev.hitcurve.agent.profile.CallSite;
import dev.hitcurve.agent.profile.Profiles;
import dev.hitcurve.agent.profile.owner.Owner;
import dev.hitcurve.agent.support.Memory;
import dev.hitcurve.trace.Attributes;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a map's fields, since a subclass may override any method. */
final class LinkedMapLibrary extends CacheLibrary {
  static final CacheLibrary INSTANCE = new LinkedMapLibrary();

  private static final int ENTRY_AND_SLOT_BYTES = 48;
  private static final long ACCESS_ORDER = Memory.offset(LinkedHashMap.class, "accessOrder");

  private LinkedMapLibrary() {
    super("linkedhashmap");
  }

  /** Resolves what a hook needs before it can run, because resolving uses maps. */
  static void warmUp() {
    Map<String, String> map = new LinkedHashMap<>();
    LinkedMapHooks.isCache(map);
    EvictingClasses.includes(LinkedMapLibrary.class);
    isAccessOrdered(map);
    HashMaps.sizeOf(map);
  }

  static boolean isAccessOrdered(Object map) {
    return map instanceof LinkedHashMap && Memory.flag(map, ACCESS_ORDER);
  }

  @Override
  protected void describe(Object map, CacheSettings settings) {
    settings.set(Attributes.POLICY, isAccessOrdered(map) ? "lru" : "fifo");
    settings.entryOverhead(ENTRY_AND_SLOT_BYTES);
    Owner owner = Profiles.ownerOf(map.getClass());
    if (owner != null && owner.dependency() != null) {
      settings.set(Attributes.CLASS_DEPENDENCY, owner.dependency());
    }
    if (map.getClass().getClassLoader() == ClassLoader.getPlatformClassLoader()) {
      settings.ignore();
    }
  }

  @Override
  protected void firstUsed(CacheStream stream) {
    LinkedMapProbe probe = LinkedMapProbe.SLOT.get();
    if (probe != null) {
      probe.awaitHooks(stream);
    }
  }

  @Override
  protected void selected() {
    LinkedMapProbe probe = LinkedMapProbe.SLOT.get();
    if (probe != null) {
      probe.hookTheJdk();
    }
  }

  @Override
  protected String[] internalClasses(Object map) {
    return CallSite.classesOf(map);
  }

  @Override
  protected @Nullable Contents contentsOf(Object cache) {
    return HashMaps.contentsOf(cache);
  }

  @Override
  protected @Nullable Object coreOf(Object facade) {
    boolean wrapped = facade.getClass().getName().equals("java.util.Collections$SynchronizedMap");
    Object map = wrapped ? Fields.find(facade, "m") : facade;
    return map != null && LinkedMapHooks.isCache(map) ? map : null;
  }
}
