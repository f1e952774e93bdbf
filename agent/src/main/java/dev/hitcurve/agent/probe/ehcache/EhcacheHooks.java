package dev.hitcurve.agent.probe.ehcache;

import dev.hitcurve.agent.cache.CacheStream;
import dev.hitcurve.agent.cache.Call;
import dev.hitcurve.agent.facade.FacadeHooks;
import dev.hitcurve.trace.Marks;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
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

  static void parsed(Object xml) {
    EHCACHE.parsed(xml);
  }

  static void templated(Object xml, String name, @Nullable Object builder, boolean sizesGiven) {
    if (builder != null) {
      EHCACHE.fromTemplate(xml, name, builder, sizesGiven);
    }
  }

  static void evicted(Object listener) {
    TierGauge.evicted(listener);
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
    ensured(token, present != null, value);
  }

  /** Ehcache tells a key with another value from an absent one. */
  static void compared(@Nullable Object token, Object status) {
    String name = ((Enum<?>) status).name();
    if (!name.equals("HIT") && !name.equals("REMOVED")) {
      checked(token, name.equals("MISS_PRESENT") || name.equals("KEY_PRESENT"), null);
    }
    if (name.startsWith("KEY_") && token instanceof Call call) {
      call.stream().removedIfEqual(call.key(), name.equals("KEY_PRESENT"), false);
    }
  }

  static void removingForJCache(Object key) {
    CacheStream browsed = CacheStream.beingBrowsed();
    if (browsed != null) {
      browsed.remove(key);
    }
  }

  /** A store does not know its cache, which may also be a JCache around Ehcache's own. */
  static void lifetime(Object policy, Object key, @Nullable Object duration, int occasion) {
    if ((duration == null && occasion != Marks.ON_UPDATE) || isFixed(policy)) {
      return;
    }
    Call call = Call.recorded();
    if (call != null) {
      long nanos =
          duration instanceof Duration given
              ? Math.max(0, TimeUnit.NANOSECONDS.convert(given))
              : CacheStream.NONE;
      call.stream().lifetime(key, nanos, occasion);
    }
  }

  private static boolean isFixed(Object policy) {
    return policy.getClass().getName().endsWith("$TimeToIdleExpiryPolicy");
  }
}
