package dev.hitcurve.agent.probe.caffeine;

import dev.hitcurve.agent.cache.CacheStream;
import dev.hitcurve.agent.inspect.Futures;
import dev.hitcurve.agent.support.WeakIdentityMap;
import org.jspecify.annotations.Nullable;

/**
 * Records a future that an asynchronous cache stores once it has completed: only then is its weight
 * known and its load over, and one that fails was never cached. Caffeine marks the completion by
 * replacing the future with itself.
 */
final class Stores {
  /** For each future under way, whether a lookup started it. */
  private static final WeakIdentityMap<Boolean> UNDER_WAY = new WeakIdentityMap<>();

  private Stores() {}

  static void store(
      CacheStream stream, Object key, @Nullable Object value, long weight, boolean loaded) {
    if (!stream.isAsynchronous() || value == null) {
      record(stream, key, value, weight, loaded);
    } else if (Futures.isPending(value)) {
      UNDER_WAY.putIfAbsent(value, loaded);
    } else if (!Futures.isEmpty(value)) {
      // It weighs nothing if it completed just after the weigher had looked.
      record(stream, key, value, weight == 0 ? CacheStream.NONE : weight, loaded);
    }
  }

  static void completed(CacheStream stream, Object key, Object future, long weight) {
    Boolean loaded = UNDER_WAY.get(future);
    if (loaded != null) {
      UNDER_WAY.remove(future);
      record(stream, key, future, weight, loaded);
    }
  }

  private static void record(
      CacheStream stream, Object key, @Nullable Object value, long weight, boolean loaded) {
    if (loaded) {
      stream.load(key, value, weight);
    } else {
      stream.put(key, value, weight);
    }
  }
}
