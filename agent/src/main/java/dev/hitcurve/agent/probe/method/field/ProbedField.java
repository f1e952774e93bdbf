package dev.hitcurve.agent.probe.method.field;

import dev.hitcurve.agent.cache.CacheStream;
import dev.hitcurve.agent.options.MemberName;
import dev.hitcurve.agent.support.WeakIdentityMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One {@code probe=} that may name a field, and the maps that have been found in that. */
final class ProbedField {
  final int index;
  final MemberName name;
  final String head;
  final String getter;

  /** The ways of using the map that hooks cannot follow, as far as their methods have run. */
  volatile int gaps;

  /** Null until the class has been loaded. */
  volatile @Nullable Boolean isField;

  volatile boolean heldMap;
  volatile boolean used;

  private final WeakIdentityMap<Memo> byMap = new WeakIdentityMap<>();
  private final WeakIdentityMap<Memo> byOwner = new WeakIdentityMap<>();

  ProbedField(int index, MemberName name) {
    this.index = index;
    this.name = name;
    head = name.type().replace('.', '/');
    getter = "get" + Character.toUpperCase(name.member().charAt(0)) + name.member().substring(1);
  }

  /** Other classes may be loaded before the field's, so its getters are known by their names. */
  boolean isGetter(String method, String descriptor) {
    return method.startsWith("access$")
        ? descriptor.endsWith("Map;")
        : descriptor.startsWith("()L") && (method.equals(getter) || method.equals(name.member()));
  }

  /** The field is being read or written. A static one has a constant for its owner. */
  void held(Object owner, @Nullable Object value, boolean written) {
    if (!(value instanceof Map<?, ?> map)
        || byMap.get(map) != null
        || !Boolean.TRUE.equals(isField)) {
      return;
    }
    heldMap = true;
    Memo memo = byOwner.get(owner);
    if (memo == null) {
      Memo made = new Memo(this, map, written);
      CacheStream stream = FieldLibrary.INSTANCE.built(made);
      if (stream == null) {
        return;
      }
      memo = byOwner.putIfAbsent(owner, made);
    }
    memo.hold(map, written);
    byMap.putIfAbsent(map, memo);
  }

  void addGaps(int more) {
    if ((gaps & more) != more) {
      synchronized (this) {
        gaps = gaps | more;
      }
    }
  }

  /** Null for a map that has never been in the field. */
  @Nullable Memo memoOf(@Nullable Object map) {
    return map == null ? null : byMap.get(map);
  }

  void forgetCollectedMaps() {
    byMap.sweep();
    byOwner.sweep();
  }
}
