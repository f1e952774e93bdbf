package dev.hitcurve.agent.probe.recipe;

import dev.hitcurve.agent.cache.CacheLibrary;
import dev.hitcurve.agent.cache.CacheStream;
import dev.hitcurve.agent.inspect.Fields;
import dev.hitcurve.trace.Sampling;
import java.util.HashSet;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** What the code that recipes place calls. A cache that is null is none to record. */
final class RecipeHooks {
  private static final CacheLibrary LIBRARY = RecipeLibrary.INSTANCE;

  private RecipeHooks() {}

  static void built(@Nullable Object cache) {
    if (cache != null) {
      LIBRARY.built(cache);
    }
  }

  static @Nullable Object same(@Nullable Object value) {
    return value;
  }

  static @Nullable Object ifNamed(Object cache, @Nullable Object name, Object wanted) {
    return wanted.equals(name) ? cache : null;
  }

  static @Nullable Object ifLruMap(Object map) {
    return CommonsRecipe.INSTANCE.coreOf(map);
  }

  static void got(@Nullable Object cache, @Nullable Object key, @Nullable Object value) {
    streamOf(cache).lookup(key, value != null);
  }

  static void hit(@Nullable Object cache, @Nullable Object key) {
    streamOf(cache).lookup(key, true);
  }

  static @Nullable Object missed(@Nullable Object cache, @Nullable Object key) {
    streamOf(cache).lookup(key, false);
    return null;
  }

  /** Another hook will report this lookup. */
  static @Nullable Object left(@Nullable Object cache, @Nullable Object key) {
    return null;
  }

  static void loaded(@Nullable Object cache, @Nullable Object key, @Nullable Object value) {
    streamOf(cache).load(key, value, CacheStream.NONE);
  }

  static void putting(@Nullable Object cache, @Nullable Object key, @Nullable Object value) {
    streamOf(cache).put(key, value, CacheStream.NONE);
  }

  /** A {@code putIfAbsent} that returns the value it found. */
  static void ensured(Object cache, Object key, Object value, @Nullable Object found) {
    offered(cache, key, value, found == null);
  }

  /** One that returns whether it stored. */
  static void offered(Object cache, Object key, @Nullable Object value, boolean stored) {
    streamOf(cache).lookupToWrite(key, !stored, false);
    putting(stored ? cache : null, key, value);
  }

  static void checked(@Nullable Object cache, @Nullable Object key, boolean present) {
    streamOf(cache).checked(key, present);
  }

  static void removing(@Nullable Object cache, @Nullable Object key) {
    streamOf(cache).remove(key);
  }

  static void clearing(@Nullable Object cache) {
    streamOf(cache).cleared();
  }

  static void browsing(@Nullable Object cache) {
    streamOf(cache).browsed(CacheStream.NONE);
  }

  // Keys that are numbers, which must not be boxed.

  static void gotNumber(Object cache, long key, @Nullable Object value) {
    CacheStream stream = LIBRARY.streamOf(cache);
    stream.lookupByHash(stream.hashOfNumber(key), value != null);
  }

  static void puttingNumber(Object cache, long key, long weight, long overhead) {
    CacheStream stream = LIBRARY.streamOf(cache);
    stream.putByHash(stream.hashOfNumber(key), null, null, weight + overhead);
  }

  static void removingNumber(@Nullable Object cache, long key) {
    CacheStream stream = streamOf(cache);
    stream.removeByHash(stream.hashOfNumber(key));
  }

  static @Nullable Object ifSame(Object cache, Object one, @Nullable Object other) {
    return one == other ? cache : null;
  }

  static void resizing(Object cache, long bound) {
    CacheStream stream = LIBRARY.streamOf(cache);
    if (!stream.hasBound(bound)) {
      stream.resize(bound);
    }
  }

  static void foundNode(Object table, @Nullable Object node) {
    Revivals.count(table, node);
  }

  // Keys that have an entry in each of several parts, which are known by identity.

  static void gotInPart(Object cache, Object key, Object part, @Nullable Object value) {
    CacheStream stream = LIBRARY.streamOf(cache);
    stream.lookupByHash(hashInPart(stream, key, part), value != null);
  }

  static void puttingInPart(Object cache, Object key, Object part, Object value) {
    CacheStream stream = LIBRARY.streamOf(cache);
    stream.putByHash(hashInPart(stream, key, part), key, value, CacheStream.NONE);
  }

  static void droppedPart(Object cache, Object part, @Nullable Object holder) {
    CacheStream stream = LIBRARY.streamIfUsed(cache);
    if (stream.isLive() && Fields.find(holder, "cache") instanceof IdentityHashMap<?, ?> entries) {
      for (Object key : entries.keySet().toArray()) {
        stream.removeByHash(hashInPart(stream, key, part));
      }
    }
  }

  static void removingFromParts(Object cache, Object key, Object parts) {
    CacheStream stream = LIBRARY.streamIfUsed(cache);
    if (stream.isLive() && parts instanceof IdentityHashMap<?, ?> byPart) {
      for (Object part : byPart.keySet().toArray()) {
        stream.removeByHash(hashInPart(stream, key, part));
      }
    }
  }

  // Operations that are objects, and examine an entry again once they have locked it.

  static void examined(Object cache, Object key, boolean again, boolean present) {
    streamOf(again ? null : cache).lookup(key, present);
  }

  static void changing(
      Object cache, Object key, @Nullable Object value, boolean removes, boolean loaded) {
    if (removes) {
      removing(cache, key);
    } else if (loaded) {
      loaded(cache, key, value);
    } else {
      putting(cache, key, value);
    }
  }

  /** Without a loader, nothing else looks at the keys that a bulk call did not find. */
  static void missedAll(
      Object cache, Object keys, @Nullable Object loader, @Nullable Object otherLoader) {
    if (loader == null && otherLoader == null && keys instanceof HashSet<?> missing) {
      for (Object key : missing.toArray()) {
        missed(cache, key);
      }
    }
  }

  private static long hashInPart(CacheStream stream, Object key, Object part) {
    return Sampling.mix(stream.hashOf(key) + System.identityHashCode(part));
  }

  private static CacheStream streamOf(@Nullable Object cache) {
    return cache == null ? CacheStream.IGNORED : LIBRARY.streamOf(cache);
  }
}
