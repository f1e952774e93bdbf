package dev.hitcurve.agent.probe.guava;

import dev.hitcurve.agent.cache.CacheLibrary;
import dev.hitcurve.agent.cache.Call;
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

  /** A bulk load looks a key up as often as it is named, and counts it once. */
  static void got(Object cache, @Nullable Object key, @Nullable Object value) {
    Call bulk = bulkCallOn(cache);
    if (key != null && (bulk == null || bulk.isLoading() || bulk.note(key))) {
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

  /** A function that finds nothing for an absent key has removed nothing. */
  static void remapped(Object cache, Object key, @Nullable Object value) {
    if (value == null) {
      Call call = Call.within(GUAVA);
      removed(cache, key, call == null || call.key() != key);
    }
  }

  static void removing(Object cache, @Nullable Object key) {
    removed(cache, key, true);
  }

  static void removed(Object cache, @Nullable Object key, boolean happened) {
    if (happened && key != null) {
      GUAVA.streamOf(cache).remove(key);
    }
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
