package dev.hitcurve.agent.probe.linkedmap;

import dev.hitcurve.agent.cache.CacheStream;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the code woven into the JDK's maps calls. The agent and the class loaders use those too, so
 * this class has no initializer, and turns a plain map away without touching another class.
 */
final class LinkedMapHooks {
  private LinkedMapHooks() {}

  static void built(Object map) {
    LinkedMapProbe probe = LinkedMapProbe.SLOT.get();
    if (probe != null && isCache(map)) {
      CacheStream stream = LinkedMapLibrary.INSTANCE.built(map);
      if (stream != null) {
        probe.awaitHooks(stream);
      }
    }
  }

  static void lookedUp(Object map, boolean ordered, @Nullable Object key, @Nullable Object node) {
    if (isCache(map, ordered)) {
      LruMap.of(map).lookedUp(key, node != null, ordered);
    }
  }

  static void inserting(Object map, boolean ordered, @Nullable Object key, @Nullable Object value) {
    if (isCache(map, ordered)) {
      LruMap.of(map).stored(key, value);
    }
  }

  static void accessed(Object map, boolean ordered, Object node) {
    if (isCache(map, ordered)) {
      LruMap.of(map).accessed((Map.Entry<?, ?>) node);
    }
  }

  static void trimming(Object map, boolean ordered) {
    if (isCache(map, ordered)) {
      LruMap.of(map).trimming();
    }
  }

  static void trimmed(Object map, boolean ordered) {
    if (isCache(map, ordered)) {
      LruMap.of(map).trimmed(map);
    }
  }

  static void unlinking(Object map, boolean ordered, Object node, @Nullable Object eldest) {
    if (isCache(map, ordered)) {
      LruMap.of(map).unlinking(map, (Map.Entry<?, ?>) node, node == eldest);
    }
  }

  static void browsing(Object map, boolean ordered) {
    if (isCache(map, ordered)) {
      LruMap.of(map).browsing(map);
    }
  }

  static void clearing(Object map, boolean ordered) {
    if (isCache(map, ordered)) {
      LruMap.of(map).stream.cleared();
    }
  }

  static boolean computing(Object map, @Nullable Object key) {
    if (isCache(map)) {
      LruMap.of(map).lookedUp(key, false, false);
    }
    return true;
  }

  static void found(Object map, @Nullable Object key, boolean computed) {
    if (!computed && isCache(map)) {
      LruMap.of(map).lookedUp(key, true, true);
    }
  }

  static void checked(Object map, @Nullable Object key, boolean present) {
    if (isCache(map)) {
      LruMap.of(map).checked(key, present);
    }
  }

  static void writing(Object map, boolean overwrites) {
    if (isCache(map)) {
      LruMap.of(map).writing(overwrites);
    }
  }

  static void remapping(Object map, @Nullable Object key, @Nullable Object old) {
    if (isCache(map)) {
      LruMap.of(map).stream.lookupToWrite(key, old != null, true);
    }
  }

  static boolean applying() {
    return true;
  }

  static void remappedIfPresent(
      Object map, @Nullable Object key, boolean found, @Nullable Object value) {
    if (isCache(map)) {
      LruMap.of(map).stream.remappedIfPresent(key, found, value == null);
    }
  }

  /** A larger cache might have held the key. */
  static void removed(Object map, @Nullable Object key, @Nullable Object node) {
    if (node == null && isCache(map)) {
      LruMap.of(map).stream.remove(key);
    }
  }

  static boolean isCache(Object map) {
    return map instanceof LinkedHashMap
        && isSubclass(map)
        && isCache(map, LinkedMapLibrary.isAccessOrdered(map));
  }

  private static boolean isCache(Object map, boolean ordered) {
    return isSubclass(map) && (ordered || EvictingClasses.includes(map.getClass()));
  }

  private static boolean isSubclass(Object map) {
    return map.getClass() != LinkedHashMap.class && map.getClass().getClassLoader() != null;
  }
}
