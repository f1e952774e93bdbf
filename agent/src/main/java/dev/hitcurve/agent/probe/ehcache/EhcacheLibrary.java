package dev.hitcurve.agent.probe.ehcache;

import dev.hitcurve.agent.cache.CacheSettings;
import dev.hitcurve.agent.cache.CacheStream;
import dev.hitcurve.agent.facade.FacadeLibrary;
import dev.hitcurve.agent.inspect.Contents;
import dev.hitcurve.agent.inspect.Fields;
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

  private static final int ENTRY_OVERHEAD_BYTES = 96;

  private final WeakIdentityMap<WeakReference<CacheStream>> byConfiguration =
      new WeakIdentityMap<>();

  private final Declarations declarations = new Declarations();

  /** Whether XML may have been read where no hook saw it, as before an attach. */
  volatile boolean xmlUnseen;

  private EhcacheLibrary() {
    super("ehcache", "ehcache.core.EhcacheBase");
  }

  @Override
  protected void describe(Object cache, CacheSettings settings) throws NoSuchFieldException {
    Object configuration = Fields.get(cache, "runtimeConfiguration");
    byConfiguration.remove(configuration);
    byConfiguration.putIfAbsent(configuration, new WeakReference<>(streamIfUsed(cache)));
    Object manager = managerOf(cache);
    String alias = manager == null ? null : aliasOf(cache, manager);
    if (alias != null && !settings.hasName()) {
      settings.name(alias);
    }
    settings.set(Attributes.POLICY, "ehcache");
    settings.entryOverhead(ENTRY_OVERHEAD_BYTES);
    Pools pools = poolsOf(configuration);
    if (pools == null) {
      settings.set(Attributes.TIER, "shared");
      settings.unmodelled("a tier that is shared or in a cluster");
    } else if (pools.inBytes()) {
      settings.set(Attributes.TIER, pools.tier());
    } else if (!pools.isUnbounded()) {
      settings.bound(pools.size(), false);
    }
    describeExpiry(Fields.find(Fields.find(configuration, "config"), "expiry"), settings);

    Object sizes = Fields.get(configuration, "resourcePools");
    if (!declarations.describe(sizes, settings) && xmlUnseen && manager != null && alias != null) {
      if (declarations.recover(manager, alias, sizes)) {
        declarations.describe(sizes, settings);
      } else {
        settings.set(Attributes.CONFIG_FILE, "");
      }
    }
  }

  @Override
  protected @Nullable Contents contentsOf(Object cache) {
    Pools pools = poolsOf(Fields.find(cache, "runtimeConfiguration"));
    return pools == null ? null : TierGauge.contentsOf(cache, pools);
  }

  @Override
  protected boolean isClosed(Object cache) {
    Object state = Fields.find(Fields.find(cache, "statusTransitioner"), "currentState");
    return Fields.find(Fields.find(state, "value"), "to") instanceof Enum<?> status
        && status.name().equals("UNINITIALIZED");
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
            Pools pools = poolsOf(configuration);
            if (stream != null && pools != null && !pools.inBytes()) {
              stream.resize(pools.size());
            } else if (stream != null) {
              stream.unmodelled("a change of its size in bytes");
            }
          }
        });
  }

  void parsed(Object xml) {
    soon(
        new Profiler.Task(1) {
          @Override
          protected void run() {
            declarations.parsed(xml);
          }
        });
  }

  /** JCache gives no bound to a template that has none. Any other given size is set in code. */
  void fromTemplate(Object xml, String template, Object builder, boolean sizesGiven) {
    soon(
        new Profiler.Task(1) {
          @Override
          protected void run() {
            Object sizes = Fields.find(builder, "resourcePools");
            Pools pools = Pools.of(sizes);
            if (sizes != null && (!sizesGiven || (pools != null && pools.isUnbounded()))) {
              declarations.fromTemplate(xml, template, sizes);
            }
          }
        });
  }

  private static @Nullable Pools poolsOf(@Nullable Object configuration) {
    return Pools.of(Fields.find(configuration, "resourcePools"));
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

  /** The manager leaves hooks in the cache that lead back to it. */
  private static @Nullable Object managerOf(Object cache) throws NoSuchFieldException {
    for (Object hook : (Iterable<?>) Fields.get(Fields.get(cache, "statusTransitioner"), "hooks")) {
      for (Object held : Fields.heldBy(hook)) {
        if (held.getClass().getName().endsWith(".EhcacheManager")) {
          return held;
        }
      }
    }
    return null;
  }

  /** Only the manager knows the name. */
  private static @Nullable String aliasOf(Object cache, Object manager)
      throws NoSuchFieldException {
    for (Map.Entry<?, ?> entry : ((Map<?, ?>) Fields.get(manager, "caches")).entrySet()) {
      if (Fields.find(entry.getValue(), "cache") == cache) {
        return entry.getKey().toString();
      }
    }
    return null;
  }
}
