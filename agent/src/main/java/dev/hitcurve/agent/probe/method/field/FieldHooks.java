package dev.hitcurve.agent.probe.method.field;

import dev.hitcurve.agent.cache.Batches;
import dev.hitcurve.agent.cache.CacheStream;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the code woven around a probed field calls. Each map here may be another one, or null. */
final class FieldHooks {
  private FieldHooks() {}

  static void held(int field, @Nullable Object owner, @Nullable Object value, boolean written) {
    FieldProbe probe = FieldProbe.SLOT.get();
    if (probe != null && owner != null) {
      probe.field(field).held(owner, value, written);
    }
  }

  static void entered(int field, int gaps) {
    FieldProbe probe = FieldProbe.SLOT.get();
    if (probe != null) {
      probe.field(field).addGaps(gaps);
    }
  }

  static void got(int field, Object map, @Nullable Object key, @Nullable Object value) {
    Memo memo = memoOf(field, map);
    if (memo != null) {
      memo.stream()
          .lookup(
              key,
              value != null || (memo.holdsNull && Boolean.TRUE.equals(JdkMaps.contains(map, key))));
    }
  }

  @SuppressWarnings("ReferenceEquality")
  static void gotOrDefault(
      int field,
      Object map,
      @Nullable Object key,
      @Nullable Object fallback,
      @Nullable Object value) {
    Memo memo = memoOf(field, map);
    if (memo != null) {
      Boolean present = value != fallback ? Boolean.TRUE : JdkMaps.contains(map, key);
      memo.stream().lookup(key, Boolean.TRUE.equals(present));
    }
  }

  static void checked(int field, Object map, @Nullable Object key, boolean present) {
    Memo memo = memoOf(field, map);
    if (memo != null) {
      memo.stream().checked(key, present);
    }
  }

  static void putting(int field, Object map, @Nullable Object key, @Nullable Object value) {
    Memo memo = memoOf(field, map);
    if (memo != null) {
      memo.stored(key, value);
    }
  }

  static void puttingAll(int field, Object map, @Nullable Object entries) {
    Memo memo = memoOf(field, map);
    if (memo != null) {
      for (Map.Entry<?, ?> entry : Batches.entries(memo.stream(), entries)) {
        memo.stored(entry.getKey(), entry.getValue());
      }
    }
  }

  static void putIfAbsent(
      int field, Object map, @Nullable Object key, @Nullable Object value, @Nullable Object old) {
    Memo memo = memoOf(field, map);
    if (memo != null) {
      memo.stream().lookupToWrite(key, old != null, false);
      if (old == null) {
        memo.stored(key, value);
      }
    }
  }

  /** The result is the old value, or whether there was the expected one. */
  static void replaced(
      int field,
      Object map,
      @Nullable Object key,
      @Nullable Object value,
      @Nullable Object result) {
    Memo memo = memoOf(field, map);
    if (memo != null && result != null && !(result instanceof Boolean done && !done)) {
      memo.stored(key, value);
    }
  }

  static void removing(int field, Object map, @Nullable Object key) {
    Memo memo = memoOf(field, map);
    if (memo != null && !memo.evicts(map)) {
      memo.stream().remove(key);
    }
  }

  static void removedIfEqual(int field, Object map, @Nullable Object key, boolean removed) {
    Memo memo = memoOf(field, map);
    if (memo != null && removed && !memo.evicts(map)) {
      memo.stream().remove(key);
    }
  }

  static void clearing(int field, Object map) {
    Memo memo = memoOf(field, map);
    if (memo != null && !memo.evicts(map)) {
      memo.stream().cleared();
    }
  }

  static @Nullable Function<@Nullable Object, @Nullable Object> loading(
      int field, Object map, @Nullable Function<@Nullable Object, @Nullable Object> function) {
    Memo memo = memoOf(field, map);
    return memo != null && function != null && JdkMaps.onlyCallsFunctions(map)
        ? new Loader(memo, function)
        : function;
  }

  static void loaded(int field, Object map, @Nullable Object key, @Nullable Object function) {
    if (function instanceof Loader loader) {
      if (!loader.ran) {
        loader.stream.lookup(key, true);
      }
      return;
    }
    Memo memo = memoOf(field, map);
    if (memo != null) {
      memo.stream().lookupOrLoad(key);
    }
  }

  static @Nullable BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> remapping(
      int field,
      Object map,
      @Nullable BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> function) {
    return memoOf(field, map) != null && function != null && JdkMaps.onlyCallsFunctions(map)
        ? new Remapper(function)
        : function;
  }

  static void remapped(
      int field,
      Object map,
      String method,
      @Nullable Object key,
      @Nullable Object function,
      @Nullable Object value) {
    Memo memo = memoOf(field, map);
    if (memo == null) {
      return;
    }
    CacheStream stream = memo.stream();
    boolean ifPresent = method.equals("computeIfPresent");
    boolean found = !(function instanceof Remapper remapper) || remapper.found;
    if (!(function instanceof Remapper)) {
      stream.unmodelled("the lookups of compute and merge");
    } else if (!ifPresent) {
      stream.lookupToWrite(key, found, true);
    }
    if (value != null) {
      memo.stored(key, value);
    } else if (found) {
      stream.remove(key);
    }
    if (ifPresent) {
      stream.remappedIfPresent(key, found, value == null);
    }
  }

  private static @Nullable Memo memoOf(int field, @Nullable Object map) {
    FieldProbe probe = FieldProbe.SLOT.get();
    return probe == null ? null : probe.field(field).memoOf(map);
  }
}
