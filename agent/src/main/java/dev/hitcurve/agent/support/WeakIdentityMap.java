package dev.hitcurve.agent.support;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@link WeakIdentityTable} of plain values. A value must not refer to its key. */
public final class WeakIdentityMap<V> {
  private final WeakIdentityTable<Mapping<V>> table = new WeakIdentityTable<>();

  private static final class Mapping<V> extends WeakIdentityTable.Entry {
    final V value;

    Mapping(Object key, V value) {
      super(key);
      this.value = value;
    }
  }

  public @Nullable V get(Object key) {
    Mapping<V> mapping = table.get(key);
    return mapping == null ? null : mapping.value;
  }

  /** Returns the key's value, which is the given one unless it had one already. */
  public V putIfAbsent(Object key, V value) {
    return table.putIfAbsent(key, new Mapping<>(key, value)).value;
  }

  public List<Object> keys() {
    return table.objects();
  }

  public void remove(Object key) {
    Mapping<V> mapping = table.get(key);
    if (mapping != null) {
      mapping.clear();
    }
  }

  /** Lets go of the values whose keys have been collected. */
  public void sweep() {
    table.sweep();
  }
}
