package dev.hitcurve.agent.probe.infinispan;

import dev.hitcurve.agent.cache.CacheSettings;
import dev.hitcurve.agent.cache.CacheStream;
import dev.hitcurve.agent.cache.host.HostHooks;
import dev.hitcurve.agent.support.NamedType;
import dev.hitcurve.trace.Marks;
import org.jspecify.annotations.Nullable;

/** What the code woven into Infinispan calls. Changes are Caffeine's to report, if there is one. */
final class InfinispanHooks extends HostHooks {
  private static final InfinispanHost INFINISPAN = InfinispanHost.INSTANCE;
  private static final NamedType NOTHING = new NamedType(".entries.NullCacheEntry");

  private InfinispanHooks() {}

  static void using(Object container) {
    INFINISPAN.of(container).stream(container);
  }

  /** Some versions read in a way that the eviction policy does not notice. */
  static void peeking(Object container) {
    INFINISPAN.of(container).readMarks = Marks.QUIET;
  }

  static void read(@Nullable Object container, @Nullable Object key, @Nullable Object found) {
    if (container != null) {
      Container known = INFINISPAN.of(container);
      known.stream(container)
          .hostLookup(key, found != null && !NOTHING.isInstance(found), known.readMarks);
    }
  }

  static void putting(Object container, Object key, Object entry) {
    Container known = INFINISPAN.of(container);
    if (known.hasOwnLifetime(entry)) {
      known.stream(container).unmodelled(CacheSettings.PER_ENTRY_EXPIRY);
    }
    if (!known.hasStore()) {
      known.stream(container).put(key, entry, CacheStream.NONE);
    }
  }

  /** A replay lets entries expire by itself, if it knows when. */
  static @Nullable Object computing(Object container, Object action) {
    Container known = INFINISPAN.of(container);
    CacheStream stream = known.stream(container);
    if (known.lifetimesVary
        || !action.getClass().getName().startsWith("org.infinispan.expiration.")) {
      return null;
    }
    stream.hush(true);
    return stream;
  }

  static void computed(Object container, Object key, @Nullable Object entry) {
    if (entry == null) {
      removing(container, key);
    } else {
      putting(container, key, entry);
    }
  }

  static void removing(Object container, Object key) {
    Container known = INFINISPAN.of(container);
    CacheStream stream = known.stream(container);
    if (!known.hasStore()) {
      stream.remove(key);
    }
  }

  static void clearing(Object container) {
    Container known = INFINISPAN.of(container);
    CacheStream stream = known.stream(container);
    if (!known.hasStore()) {
      stream.cleared();
    }
  }
}
