package dev.hitcurve.agent.probe.infinispan;

import dev.hitcurve.agent.cache.CacheStream;
import dev.hitcurve.agent.inspect.Fields;
import dev.hitcurve.agent.support.NamedType;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** What is known of the container that holds one cache's entries. It does not keep that alive. */
final class Container {
  static final long IMMORTAL = -1;

  private static final NamedType IN_HEAP = new NamedType(".impl.DefaultDataContainer");
  private static final NamedType SEGMENTED = new NamedType(".impl.DefaultSegmentedDataContainer");

  private final @Nullable WeakReference<Object> store;
  private final boolean recordable;

  /** The configured lifespan and idle time in milliseconds, once they have been read. */
  volatile long @Nullable [] lifetimes;

  volatile boolean lifetimesVary;
  int readMarks;

  Container(Object container) {
    Object caffeine = storeOf(container);
    store = caffeine == null ? null : new WeakReference<>(caffeine);
    recordable = isContainer(container);
  }

  static boolean isContainer(@Nullable Object object) {
    return IN_HEAP.isInstance(object) || SEGMENTED.isInstance(object);
  }

  /** Null for a cache without a limit. */
  static @Nullable Object storeOf(@Nullable Object container) {
    return Fields.find(container, "evictionCache");
  }

  boolean hasStore() {
    return store != null;
  }

  CacheStream stream(Object container) {
    return recordable
        ? InfinispanHost.INSTANCE.claim(container, store == null ? container : store.get())
        : CacheStream.IGNORED;
  }

  /** Whether the application gave this entry other lifetimes than the cache's. */
  boolean hasOwnLifetime(Object entry) {
    long[] configured = lifetimes;
    boolean own =
        configured != null
            && Fields.find(entry, "metadata") == null
            && (millis(entry, "lifespan") != configured[0]
                || millis(entry, "maxIdle") != configured[1]);
    if (own) {
      lifetimesVary = true;
    }
    return own;
  }

  private static long millis(Object entry, String field) {
    return Fields.find(entry, field) instanceof Long millis ? millis : IMMORTAL;
  }
}
