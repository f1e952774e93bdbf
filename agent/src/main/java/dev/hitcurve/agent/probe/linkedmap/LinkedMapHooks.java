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
    if (probe != null && LinkedMapLibrary.isAccessOrdered(map)) {
      CacheStream stream = LinkedMapLibrary.INSTANCE.built(map);
      if (stream != null) {
        probe.awaitHooks(stream);
      }
    }
  }

  static void lookedUp(Object map, boolean ordered, @Nullable Object key, @Nullable Object node) {
    if (ordered && isSubclass(map)) {
      LruMap.of(map).lookedUp(key, node != null);
    }
  }

  static void inserting(Object map, boolean ordered, @Nullable Object key, @Nullable Object value) {
    if (ordered && isSubclass(map)) {
      LruMap.of(map).stored(key, value);
    }
  }

  static void accessed(Object map, boolean ordered, Object node) {
    if (ordered && isSubclass(map)) {
      LruMap.of(map).accessed((Map.Entry<?, ?>) node);
    }
  }

  static void trimming(Object map, boolean ordered) {
    if (ordered && isSubclass(map)) {
      LruMap.of(map).trimming();
    }
  }

  static void trimmed(Object map, boolean ordered) {
    if (ordered && isSubclass(map)) {
      LruMap.of(map).trimmed(map);
    }
  }

  static void unlinking(Object map, boolean ordered, Object node, @Nullable Object eldest) {
    if (ordered && isSubclass(map)) {
      LruMap.of(map).unlinking(map, (Map.Entry<?, ?>) node, node == eldest);
    }
  }

  static void browsing(Object map, boolean ordered) {
    if (ordered && isSubclass(map)) {
      LruMap.of(map).browsing(map);
    }
  }

  static void clearing(Object map, boolean ordered) {
    if (ordered && isSubclass(map)) {
      LruMap.of(map).stream.cleared();
    }
  }

  static boolean computing(Object map, @Nullable Object key) {
    if (isOrderedSubclass(map)) {
      LruMap.of(map).lookedUp(key, false);
    }
    return true;
  }

  static void found(Object map, @Nullable Object key, boolean computed) {
    if (!computed && isOrderedSubclass(map)) {
      LruMap.of(map).lookedUp(key, true);
    }
  }

  static void checked(Object map, @Nullable Object key, boolean present) {
    if (isOrderedSubclass(map)) {
      LruMap.of(map).checked(key, present);
    }
  }

  static void writing(Object map, boolean overwrites) {
    if (isOrderedSubclass(map)) {
      LruMap.of(map).writing(overwrites);
    }
  }

  static void remapping(Object map, @Nullable Object key, @Nullable Object old) {
    if (isOrderedSubclass(map)) {
      LruMap.of(map).stream.lookupToWrite(key, old != null, true);
    }
  }

  static boolean applying() {
    return true;
  }

  static void remappedIfPresent(
      Object map, @Nullable Object key, boolean found, @Nullable Object value) {
    if (isOrderedSubclass(map)) {
      LruMap.of(map).stream.remappedIfPresent(key, found, value == null);
    }
  }

  /** A larger cache might have held the key. */
  static void removed(Object map, @Nullable Object key, @Nullable Object node) {
    if (node == null && isOrderedSubclass(map)) {
      LruMap.of(map).stream.remove(key);
    }
  }

  static boolean isOrderedSubclass(Object map) {
    return map instanceof LinkedHashMap && isSubclass(map) && LinkedMapLibrary.isAccessOrdered(map);
  }

  private static boolean isSubclass(Object map) {
    return map.getClass() != LinkedHashMap.class && map.getClass().getClassLoader() != null;
  }
}
