package dev.hitcurve.agent.probe.ehcache;

import dev.hitcurve.agent.cache.CacheSettings;
import dev.hitcurve.agent.cache.CacheStream;
import dev.hitcurve.agent.facade.FacadeLibrary;
import dev.hitcurve.agent.inspect.Contents;
import dev.hitcurve.agent.inspect.Fields;
import dev.hitcurve.agent.inspect.PlainCollections;
import dev.hitcurve.agent.record.Profiler;
import dev.hitcurve.agent.support.WeakIdentityMap;
import dev.hitcurve.trace.Attributes;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Reads the settings of Ehcache 3's caches. */
final class EhcacheLibrary extends FacadeLibrary {
  static final EhcacheLibrary INSTANCE = new EhcacheLibrary();

  private static final int MOST_WRAPPERS = 4;
  private static final int ENTRY_OVERHEAD_BYTES = 96;

  private final WeakIdentityMap<WeakReference<CacheStream>> byConfiguration =
      new WeakIdentityMap<>();

  private EhcacheLibrary() {
    super("ehcache", "ehcache.core.EhcacheBase");
  }

  @Override
  protected void describe(Object cache, CacheSettings settings) throws NoSuchFieldException {
    Object configuration = Fields.get(cache, "runtimeConfiguration");
    byConfiguration.remove(configuration);
    byConfiguration.putIfAbsent(configuration, new WeakReference<>(streamIfUsed(cache)));
    String alias = settings.hasName() ? null : aliasOf(cache);
    if (alias != null) {
      settings.name(alias);
    }
    settings.set(Attributes.POLICY, "ehcache");
    settings.entryOverhead(ENTRY_OVERHEAD_BYTES);
    long entries = boundOf(configuration);
    if (entries < 0) {
      settings.unmodelled("a bound in bytes");
    } else if (entries < Long.MAX_VALUE) {
      settings.bound(entries, false);
    }
    describeExpiry(Fields.find(Fields.find(configuration, "config"), "expiry"), settings);
  }

  @Override
  protected @Nullable Contents contentsOf(Object cache) {
    return Contents.ofMap(heapMapOf(cache));
  }

  @Override
  protected boolean isClosed(Object cache) {
    Object state = Fields.find(Fields.find(cache, "statusTransitioner"), "currentState");
    return Fields.find(Fields.find(state, "value"), "to") instanceof Enum<?> status
        && status.name().equals("UNINITIALIZED");
  }

  /** Null unless the heap is the only tier. */
  private static @Nullable Object heapMapOf(Object cache) {
    Object store = Fields.find(cache, "store");
    for (int i = 0; i < MOST_WRAPPERS && Fields.find(store, "delegate") != null; i++) {
      store = Fields.find(store, "delegate");
    }
    Object backend = Fields.find(store, "map");
    Object map = Fields.find(backend, "realMap");
    return map == null ? Fields.find(backend, "keyCopyMap") : map;
  }

  @Override
  protected String[] internalClasses(Object cache) {
    String core = type.of(cache).getPackageName();
    return new String[] {core.substring(0, core.lastIndexOf('.') + 1)};
  }

  void reconfigured(Object configuration) {
    soon(
        new Profiler.Task(1) {
          @Override
          protected void run() {
            WeakReference<CacheStream> known = byConfiguration.get(configuration);
            CacheStream stream = known == null ? null : known.get();
            if (stream != null && boundOf(configuration) >= 0) {
              stream.resize(boundOf(configuration));
            }
          }
        });
  }

  /** Negative if any tier is sized in bytes, as all but the heap are. */
  private static long boundOf(Object configuration) {
    if (Fields.find(Fields.find(configuration, "resourcePools"), "pools") instanceof Map<?, ?> pools
        && PlainCollections.isPlain(pools)
        && pools.size() == 1) {
      Object pool = pools.values().iterator().next();
      if (Fields.find(pool, "unit") instanceof Enum<?> unit
          && unit.name().equals("ENTRIES")
          && Fields.find(pool, "size") instanceof Long entries) {
        return entries;
      }
    }
    return -1;
  }

  private static void describeExpiry(@Nullable Object policy, CacheSettings settings) {
    String name = policy == null ? "" : policy.getClass().getName();
    if (name.endsWith("$TimeToLiveExpiryPolicy")) {
      describeDuration(Attributes.EXPIRE_AFTER_WRITE_NANOS, Fields.find(policy, "ttl"), settings);
    } else if (name.endsWith("$TimeToIdleExpiryPolicy")) {
      describeDuration(Attributes.EXPIRE_AFTER_ACCESS_NANOS, Fields.find(policy, "tti"), settings);
    } else if (name.endsWith(".EhcacheExpiryWrapper")) {
      describeExpiry(Fields.find(policy, "wrappedExpiry"), settings);
    } else if (!name.endsWith(".expiry.ExpiryPolicy$1")
        && !name.endsWith(".ExpiryPolicyToEhcacheExpiry")) {
      // The first is NO_EXPIRY, and JCache describes the second.
      settings.unmodelled(CacheSettings.PER_ENTRY_EXPIRY);
    }
  }

  private static void describeDuration(
      String attribute, @Nullable Object lifetime, CacheSettings settings) {
    if (!(lifetime instanceof Duration duration)) {
      settings.unmodelled(CacheSettings.PER_ENTRY_EXPIRY);
    } else if (TimeUnit.NANOSECONDS.convert(duration) < Long.MAX_VALUE) {
      settings.fixedExpiry(attribute, duration.toNanos());
    }
  }

  /** Only the manager knows the name. It leaves hooks in the cache that lead back to it. */
  private static @Nullable String aliasOf(Object cache) throws NoSuchFieldException {
    for (Object hook : (Iterable<?>) Fields.get(Fields.get(cache, "statusTransitioner"), "hooks")) {
      for (Object manager : Fields.heldBy(hook)) {
        if (manager.getClass().getName().endsWith(".EhcacheManager")) {
          for (Map.Entry<?, ?> entry : ((Map<?, ?>) Fields.get(manager, "caches")).entrySet()) {
            if (Fields.find(entry.getValue(), "cache") == cache) {
              return entry.getKey().toString();
            }
          }
          return null;
        }
      }
    }
    return null;
  }
}
