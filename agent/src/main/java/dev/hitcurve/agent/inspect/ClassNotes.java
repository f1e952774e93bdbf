package dev.hitcurve.agent.inspect;

import dev.hitcurve.agent.support.WeakIdentityMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What was learned from class files as they loaded, for when the classes themselves turn up. */
final class ClassNotes<T> {
  private final WeakIdentityMap<Map<String, T>> byLoader = new WeakIdentityMap<>();

  /** Returns the class's earlier note, which then stays. */
  @Nullable T add(ClassLoader loader, String internalName, T note) {
    Map<String, T> notes = byLoader.get(loader);
    if (notes == null) {
      notes = byLoader.putIfAbsent(loader, new ConcurrentHashMap<>(2));
    }
    return notes.putIfAbsent(internalName, note);
  }

  void replace(ClassLoader loader, String internalName, T note) {
    Objects.requireNonNull(byLoader.get(loader)).put(internalName, note);
  }

  @Nullable T get(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    Map<String, T> notes = loader == null ? null : byLoader.get(loader);
    return notes == null ? null : notes.get(type.getName().replace('.', '/'));
  }
}
