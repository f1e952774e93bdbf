package dev.hitcurve.agent.probe.method.field;

import dev.hitcurve.agent.inspect.HashMaps;
import dev.hitcurve.agent.support.Memory;
import java.util.Collections;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What a hook may ask of a map without running the application's code. */
final class JdkMaps {
  private static final Class<?> SYNCHRONIZED =
      Collections.synchronizedMap(new HashMap<>()).getClass();
  private static final long WRAPPED = Memory.offset(SYNCHRONIZED, "m");

  private JdkMaps() {}

  /** The map inside any synchronized wrappers. */
  static @Nullable Object core(@Nullable Object map) {
    return map != null && SYNCHRONIZED.isInstance(map) ? core(Memory.reference(map, WRAPPED)) : map;
  }

  /** Takes no lock, and gives the guess for a map that cannot be asked so. */
  static boolean isEmpty(Object map, boolean guess) {
    long size = sizeOf(map);
    return size < 0 ? guess : size == 0;
  }

  /** Takes no lock, and is negative for a map that cannot be asked so. */
  static long sizeOf(Object map) {
    Object core = core(map);
    if (core instanceof HashMap) {
      return HashMaps.sizeOf(core);
    }
    return (core != null && core.getClass() == ConcurrentHashMap.class)
        ? ((Map<?, ?>) core).size()
        : -1;
  }

  /** Null unless asking runs nothing but the key's {@code hashCode} and {@code equals}. */
  static @Nullable Boolean contains(Object map, @Nullable Object key) {
    Object core = core(map);
    Class<?> type = core == null ? null : core.getClass();
    if (type != HashMap.class && type != LinkedHashMap.class && type != ConcurrentHashMap.class) {
      return null;
    }
    try {
      return ((Map<?, ?>) map).containsKey(key);
    } catch (RuntimeException ofTheKey) {
      return null;
    }
  }

  /** Whether it only calls a function that it is given. Another map may cast or serialize one. */
  @SuppressWarnings("JdkObsolete")
  static boolean onlyCallsFunctions(Object map) {
    Object core = core(map);
    return core instanceof HashMap
        || core instanceof ConcurrentHashMap
        || core instanceof Hashtable
        || (core != null && core.getClass().getClassLoader() == null);
  }
}
