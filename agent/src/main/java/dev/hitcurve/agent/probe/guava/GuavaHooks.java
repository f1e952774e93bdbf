package dev.hitcurve.agent.probe.guava;

import dev.hitcurve.agent.cache.CacheLibrary;
import dev.hitcurve.agent.cache.CacheStream;
import dev.hitcurve.agent.cache.Call;
import dev.hitcurve.agent.inspect.Fields;
import org.jspecify.annotations.Nullable;

/** What the code woven into Guava calls. */
final class GuavaHooks {
  private static final CacheLibrary GUAVA = GuavaLibrary.INSTANCE;

  private GuavaHooks() {}

  static void built(Object cache) {
    GUAVA.built(cache);
  }

  static void lookedUp(Object cache, Object key, @Nullable Object value) {
    GUAVA.streamOf(cache).lookup(key, value != null);
  }

  /** A bulk load looks a key up as often as it is named, and {@code removeIf} gets every key. */
  static void got(Object cache, @Nullable Object key, @Nullable Object value) {
    Call bulk = bulkCallOn(cache);
    if (key != null
        && (bulk == null
            || bulk.isLoading()
            || (bulk.kind() == Call.Kind.LOAD && bulk.note(key)))) {
      lookedUp(cache, key, value);
    }
  }

  static void hit(Object cache, Object key) {
    GUAVA.streamOf(cache).lookup(key, true);
  }

  /** Without a bulk loader, a bulk load looks up again each key that has missed. */
  static void missed(Object cache, Object key) {
    if (isRetry(cache, key)) {
      GUAVA.streamOf(cache).loadBegins(key);
    } else {
      GUAVA.streamOf(cache).lookup(key, false);
    }
  }

  static void waiting(Object cache, Object key) {
    if (!isRetry(cache, key)) {
      GUAVA.streamOf(cache).untimedLookup(key, false);
    }
  }

  static @Nullable Object begin(Object cache, @Nullable Object key) {
    return Call.begin(GUAVA, cache, key, Call.Kind.LOAD);
  }

  static @Nullable Object beginCompute(Object cache, @Nullable Object key) {
    return Call.begin(GUAVA, cache, key, Call.Kind.COMPUTE);
  }

  static @Nullable Object beginOther(Object cache, @Nullable Object key) {
    return Call.begin(GUAVA, cache, key, Call.Kind.OTHER);
  }

  static void loadingAll(@Nullable Object token) {
    if (token instanceof Call call) {
      call.setLoading(true);
    }
  }

  static void computing() {
    Call call = Call.within(GUAVA);
    if (call != null && !call.isLoading()) {
      call.miss();
      call.setLoading(true);
    }
  }

  static void computed(@Nullable Object token) {
    if (token instanceof Call call && !call.hasMissed()) {
      call.stream().found(call.key());
    }
    end(token);
  }

  static void end(@Nullable Object token) {
    if (token instanceof Call call) {
      call.end();
    }
  }

  static Object same(Object value) {
    return value;
  }

  static void stored(Object cache, Object key, Object value, long weight, Object previous) {
    if (previous.getClass().getName().endsWith("$LoadingValueReference")) {
      GUAVA.streamOf(cache).load(key, value, weight);
    } else {
      GUAVA.streamOf(cache).put(key, value, weight);
    }
  }

  static void checked(Object cache, @Nullable Object key, boolean present) {
    if (key != null) {
      GUAVA.streamOf(cache).checked(key, present);
    }
  }

  static void lookedUpToPut(Object cache, Object key, boolean onlyIfAbsent, boolean present) {
    if (onlyIfAbsent) {
      GUAVA.streamOf(cache).lookupToWrite(key, present, false);
    }
  }

  static void remapping(Object cache, Object key, @Nullable Object previous) {
    Call call = bulkCallOn(cache);
    if (call != null && call.kind() != Call.Kind.LOAD) {
      if (call.kind() == Call.Kind.COMPUTE) {
        call.stream().lookupToWrite(key, previous != null, true);
      }
      call.setLoading(true);
    }
  }

  /** A {@code computeIfAbsent} that finds nothing has removed nothing. */
  static void remapped(
      Object cache, Object key, @Nullable Object previous, @Nullable Object value) {
    Call call = bulkCallOn(cache);
    Call.Kind kind = call == null ? Call.Kind.COMPUTE : call.kind();
    if (value == null && (previous != null || kind == Call.Kind.COMPUTE)) {
      removing(cache, key);
    }
    if (kind == Call.Kind.OTHER) {
      GUAVA.streamOf(cache).remappedIfPresent(key, previous != null, value == null);
    }
  }

  static void removing(Object cache, @Nullable Object key) {
    if (key != null) {
      GUAVA.streamOf(cache).remove(key);
    }
  }

  static void removedIfEqual(
      Object cache, Object key, @Nullable Object previous, boolean happened) {
    GUAVA.streamOf(cache).removedIfEqual(key, previous != null, happened);
  }

  static void browsing(Object cache) {
    long entries = 0;
    if (Fields.find(cache, "segments") instanceof Object[] segments) {
      for (Object segment : segments) {
        entries += Fields.find(segment, "count") instanceof Long count ? count : 0;
      }
    }
    GUAVA.streamIfUsed(cache).browsed(entries > 0 ? entries : CacheStream.NONE);
  }

  static void clearing(Object cache) {
    GUAVA.streamOf(cache).cleared();
  }

  private static boolean isRetry(Object cache, Object key) {
    Call bulk = bulkCallOn(cache);
    return bulk != null && bulk.hasNoted(key);
  }

  private static @Nullable Call bulkCallOn(Object cache) {
    Call call = Call.within(GUAVA);
    return call != null && call.isOn(cache) ? call : null;
  }
}
