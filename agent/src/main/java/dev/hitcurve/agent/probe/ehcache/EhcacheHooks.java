package dev.hitcurve.agent.probe.ehcache;

import dev.hitcurve.agent.cache.CacheStream;
import dev.hitcurve.agent.facade.FacadeHooks;
import org.jspecify.annotations.Nullable;

/** What the code woven into Ehcache calls. */
final class EhcacheHooks extends FacadeHooks {
  private static final EhcacheLibrary EHCACHE = EhcacheLibrary.INSTANCE;

  private EhcacheHooks() {}

  static void built(Object cache) {
    EHCACHE.builtIfOwn(cache);
  }

  /** A manager forgets its caches' names as it closes, which may be before they are read. */
  static void named(Object cache, String alias) {
    CacheStream stream = EHCACHE.built(cache);
    if (stream != null) {
      stream.setName(alias);
    }
  }

  static void reconfigured(Object configuration) {
    EHCACHE.reconfigured(configuration);
  }

  static @Nullable Object begin(@Nullable Object cache, @Nullable Object key, int kind) {
    return EHCACHE.begin(cache, key, kind);
  }

  static @Nullable Object loading(@Nullable Object keys, boolean several) {
    return EHCACHE.loading(keys, several);
  }

  static void putUnlessFound(@Nullable Object token, Object value, @Nullable Object present) {
    checked(token, present != null, present == null ? value : null);
  }

  /** Ehcache tells a key with another value from an absent one. */
  static void compared(@Nullable Object token, Object status) {
    String name = ((Enum<?>) status).name();
    if (!name.equals("HIT") && !name.equals("REMOVED")) {
      checked(token, name.equals("MISS_PRESENT") || name.equals("KEY_PRESENT"), null);
    }
  }
}
