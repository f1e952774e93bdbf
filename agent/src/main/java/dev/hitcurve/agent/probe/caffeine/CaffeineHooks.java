package dev.hitcurve.agent.probe.caffeine;

import dev.hitcurve.agent.cache.Batches;
import dev.hitcurve.agent.cache.CacheStream;
import dev.hitcurve.agent.inspect.Fields;
import dev.hitcurve.agent.inspect.Futures;
import dev.hitcurve.trace.Marks;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What the code woven into Caffeine calls. */
final class CaffeineHooks {
  private static final CaffeineLibrary CAFFEINE = CaffeineLibrary.INSTANCE;

  /** A future under way is given a lifetime beyond this, which Caffeine cuts all others to. */
  private static final long LONGEST_LIFETIME = Long.MAX_VALUE >> 1;

  private CaffeineHooks() {}

  static void built(Object cache, boolean asynchronous) {
    CacheStream stream = CAFFEINE.built(cache);
    // Older unbounded maps do not remember this.
    if (stream != null && asynchronous) {
      stream.setAsynchronous();
    }
  }

  static void resized(Object cache, long maximum) {
    CacheStream stream = CAFFEINE.streamIfUsed(cache);
    if (!stream.hasBound(maximum)) {
      stream.resize(maximum);
    }
  }

  static void lookedUp(Object cache, Object key, @Nullable Object value, boolean counts) {
    if (counts) {
      CAFFEINE.streamOf(cache).lookup(key, value != null);
    }
  }

  /** An asynchronous cache also calls this for itself, so its views report instead. */
  static void got(Object cache, Object key, @Nullable Object value) {
    CacheStream stream = CAFFEINE.streamOf(cache);
    if (!stream.isAsynchronous()) {
      stream.lookup(key, value != null);
    }
  }

  static @Nullable Object unlessCounted(@Nullable Object value, boolean counted) {
    return counted ? null : value;
  }

  static void viewed(@Nullable Object cache, @Nullable Object key, @Nullable Object value) {
    if (cache != null && CAFFEINE.streamOf(cache).isAsynchronous()) {
      CAFFEINE.streamOf(cache).untimedLookup(key, value != null);
    }
  }

  static void missedInView(Object cache, Object key) {
    viewed(cache, key, null);
    CAFFEINE.streamOf(cache).loadBegins(key);
  }

  static void hit(Object cache, Object key, boolean counts) {
    if (counts) {
      CAFFEINE.streamOf(cache).lookup(key, true);
    }
  }

  static void hitIfPresent(Object cache, Object key, @Nullable Object value, boolean counts) {
    hit(cache, key, counts && value != null);
  }

  static void missed(Object cache, Object key) {
    CAFFEINE.streamOf(cache).lookup(key, false);
  }

  /** A null is not weighed. */
  static void applied(Object cache, Object key, @Nullable Object value) {
    if (value == null) {
      loaded(cache, key, null, CacheStream.NONE);
    }
  }

  static void loaded(Object cache, Object key, @Nullable Object value, long weight) {
    Stores.store(CAFFEINE.streamOf(cache), key, value, weight, true);
  }

  /** A key of a bulk lookup has missed if the next one comes up before it has hit. */
  static Object nextInBulk(Object cache, @Nullable Object pending, Object key) {
    endOfBulk(cache, pending);
    return key;
  }

  static @Nullable Object hitInBulk(Object cache, Object pending) {
    hit(cache, pending, true);
    return null;
  }

  static void endOfBulk(Object cache, @Nullable Object pending) {
    if (pending != null) {
      missed(cache, pending);
    }
  }

  static void put(Object cache, @Nullable Object key, @Nullable Object value, long weight) {
    if (key != null && value != null) {
      Stores.store(CAFFEINE.streamOf(cache), key, value, weight, false);
    }
  }

  static void putAll(Object cache, Map<?, ?> entries) {
    CacheStream stream = CAFFEINE.streamOf(cache);
    for (Map.Entry<?, ?> entry : Batches.entries(stream, entries)) {
      put(cache, entry.getKey(), entry.getValue(), CacheStream.NONE);
    }
  }

  static long putting(Object cache, Object key, Object value, long weight, boolean onlyIfAbsent) {
    if (!onlyIfAbsent) {
      put(cache, key, value, weight);
    }
    return weight;
  }

  static void putIfAbsent(
      Object cache,
      Object key,
      Object value,
      long weight,
      boolean onlyIfAbsent,
      @Nullable Object present) {
    if (onlyIfAbsent) {
      CAFFEINE.streamOf(cache).lookupToWrite(key, present != null, false);
      put(cache, key, present == null ? value : null, weight);
    }
  }

  static void putIfPresent(
      Object cache, Object key, @Nullable Object value, long weight, @Nullable Object present) {
    if (present != null) {
      put(cache, key, value, weight);
    }
  }

  static long weighed(long weight) {
    return weight;
  }

  static boolean trying() {
    return true;
  }

  static void replaced(
      Object cache,
      Object key,
      Object old,
      Object value,
      long weight,
      boolean tried,
      boolean succeeded) {
    if (tried && succeeded) {
      if (old == value) {
        Stores.completed(CAFFEINE.streamOf(cache), key, value, weight);
      } else {
        put(cache, key, value, weight);
      }
    }
  }

  static void remapped(Object cache, Object key, @Nullable Object value) {
    removed(cache, key, value == null);
  }

  /** An asynchronous cache drops a failed future this way. */
  static void removedIfEqual(
      Object cache,
      @Nullable Object key,
      @Nullable Object value,
      @Nullable Object kept,
      boolean happened) {
    CacheStream stream = CAFFEINE.streamOf(cache);
    if (key != null
        && value != null
        && !(stream.isAsynchronous() && (!happened || Futures.isEmpty(value)))) {
      stream.removedIfEqual(key, happened || kept != null, happened);
    }
  }

  static void remappedIfPresent(Object cache, Object key, boolean found, @Nullable Object value) {
    CAFFEINE.streamOf(cache).remappedIfPresent(key, found, value == null);
  }

  static void checked(Object cache, Object key, boolean present) {
    CAFFEINE.streamOf(cache).checked(key, present);
  }

  /** The views of an asynchronous cache do all their writes this way. */
  static void computing(Object cache) {
    CacheStream stream = CAFFEINE.streamOf(cache);
    if (!stream.isAsynchronous()) {
      stream.beginCompute();
    }
  }

  static void remapping(Object cache, Object key, @Nullable Object old) {
    CacheStream stream = CAFFEINE.streamOf(cache);
    if (stream.takeCompute()) {
      stream.lookupToWrite(key, old != null, true);
    }
  }

  static void reloading(Object cache, boolean begins) {
    CAFFEINE.streamOf(cache).setReloading(begins);
  }

  static void browsing(@Nullable Object cache) {
    if (cache != null && Fields.find(cache, "data") instanceof ConcurrentHashMap<?, ?> data) {
      CAFFEINE.streamIfUsed(cache).browsed(data.size());
    }
  }

  static void created(Object cache, Object key, long nanos) {
    CacheStream stream = CAFFEINE.streamOf(cache);
    if (nanos <= LONGEST_LIFETIME || !stream.isAsynchronous()) {
      stream.lifetime(key, Math.max(0, nanos), 0);
    }
  }

  static void updated(Object cache, Object key, long nanos, long left) {
    if (left > LONGEST_LIFETIME) {
      created(cache, key, nanos);
    } else {
      CAFFEINE
          .streamOf(cache)
          .lifetime(key, nanos == left ? CacheStream.NONE : Math.max(0, nanos), Marks.ON_UPDATE);
    }
  }

  static void read(Object cache, Object key, long nanos, long left) {
    if (nanos != left) {
      CAFFEINE.streamOf(cache).lifetime(key, Math.max(0, nanos), Marks.ON_READ);
    }
  }

  static void removed(Object cache, @Nullable Object key, boolean happened) {
    if (happened && key != null) {
      CAFFEINE.streamOf(cache).remove(key);
    }
  }

  static void clearing(Object cache) {
    CAFFEINE.streamOf(cache).beginClear();
  }

  static void cleared(Object cache) {
    CAFFEINE.streamOf(cache).endClear();
  }
}
