package dev.hitcurve.agent.probe.hibernate;

import dev.hitcurve.agent.inspect.PlainCollections;
import dev.hitcurve.agent.support.WeakIdentityMap;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Counts the changes to each table. A query's result is stale after a change to any of its tables,
 * and that has to be known also of results that only a larger cache would have kept.
 */
final class TableVersions {
  /** By the timestamps of a session factory. */
  private final WeakIdentityMap<Map<String, AtomicLong>> changes = new WeakIdentityMap<>();

  void changed(Object timestamps, @Nullable Object tables) {
    Map<String, AtomicLong> counts = changes.get(timestamps);
    if (counts == null) {
      counts = changes.putIfAbsent(timestamps, new ConcurrentHashMap<>());
    }
    for (Object table : elementsOf(tables)) {
      if (table instanceof String name) {
        AtomicLong count = counts.get(name);
        count = count != null ? count : counts.putIfAbsent(name, new AtomicLong(1));
        if (count != null) {
          count.incrementAndGet();
        }
      }
    }
  }

  /** Zero if none has changed. */
  long of(Object timestamps, @Nullable Object tables) {
    Map<String, AtomicLong> counts = changes.get(timestamps);
    if (counts == null) {
      return 0;
    }
    long version = 0;
    for (Object table : elementsOf(tables)) {
      AtomicLong count = table instanceof String name ? counts.get(name) : null;
      version += count == null ? 0 : count.get();
    }
    return version;
  }

  private static Object[] elementsOf(@Nullable Object tables) {
    if (tables instanceof Collection<?> names && PlainCollections.isPlain(names)) {
      return names.toArray();
    }
    return tables instanceof Object[] names ? names : new Object[0];
  }
}
