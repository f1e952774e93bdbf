package dev.hitcurve.agent.probe.jcache;

import dev.hitcurve.agent.cache.CacheStream;
import dev.hitcurve.agent.cache.Call;
import dev.hitcurve.agent.facade.FacadeHooks;
import org.jspecify.annotations.Nullable;

/** What the code woven into JCache providers calls. */
final class JCacheHooks extends FacadeHooks {
  private static final JCacheLibrary JCACHE = JCacheLibrary.INSTANCE;

  private JCacheHooks() {}

  static void built(Object cache) {
    JCACHE.builtIfOwn(cache);
  }

  static @Nullable Object begin(@Nullable Object cache, @Nullable Object key, int kind) {
    return JCACHE.begin(cache, key, kind);
  }

  static @Nullable Object loading(@Nullable Object keys, boolean several) {
    return JCACHE.loading(keys, several);
  }

  static void preloading(@Nullable Object token) {
    if (token instanceof Call call) {
      for (Object key : call.keys()) {
        call.stream().put(key, null, CacheStream.NONE);
      }
    }
  }

  static void putUnlessFound(@Nullable Object token, Object value, boolean stored) {
    ensured(token, !stored, value);
  }

  static void putIfFound(@Nullable Object token, Object value, boolean stored) {
    checked(token, stored, stored ? value : null);
  }

  static void gotAndPut(@Nullable Object token, Object value, @Nullable Object previous) {
    checked(token, previous != null, value);
  }

  static void gotAndRemoved(@Nullable Object token, @Nullable Object previous) {
    checked(token, previous != null, null);
    removing(token);
  }

  static @Nullable Object processing(@Nullable Object entry) {
    return entry == null ? null : EntryProcessors.before(entry);
  }

  static void processed(@Nullable Object token, Object entry) {
    if (token instanceof Call call) {
      EntryProcessors.after(call, entry);
    }
  }

  static void invoked(@Nullable Object token) {
    if (token instanceof Call call) {
      EntryProcessors.finished(call, call.key());
    }
  }

  static void invokedAll(@Nullable Object token) {
    if (token instanceof Call call) {
      for (Object key : call.keys()) {
        EntryProcessors.finished(call, key);
      }
    }
  }
}
