package dev.hitcurve.agent.probe.hibernate;

import dev.hitcurve.agent.cache.CacheStream;
import dev.hitcurve.agent.cache.host.HostHooks;
import dev.hitcurve.agent.support.NamedType;
import org.jspecify.annotations.Nullable;

/** What the code woven into Hibernate calls. */
final class HibernateHooks extends HostHooks {
  private static final HibernateHost HIBERNATE = HibernateHost.INSTANCE;
  private static final NamedType LOCK = new NamedType("hibernate.cache.spi.access.SoftLock");
  private static final NamedType TIMESTAMPS = new NamedType("hibernate.cache.spi.TimestampsRegion");
  private static final TableVersions VERSIONS = new TableVersions();

  private HibernateHooks() {}

  static void using(Object storage) {
    HIBERNATE.streamOfStorage(storage);
  }

  static void usingRegion(Object region) {
    if (TIMESTAMPS.isInstance(region)) {
      HIBERNATE.streamBehind(region).mustKeepAll();
    }
  }

  /** A lock in an entry's place makes the next lookup miss, as a removal does. */
  static @Nullable Object putting(Object storage, Object key, @Nullable Object value) {
    CacheStream stream = HIBERNATE.streamOfStorage(storage);
    if (!LOCK.isInstance(value)) {
      return null;
    }
    stream.remove(key);
    stream.hush(true);
    return stream;
  }

  /** The thread's next read of the region is no lookup. */
  static void peeking(@Nullable Object access) {
    HIBERNATE.streamBehind(access).hush(false);
  }

  static void got(
      @Nullable Object storage, Object key, @Nullable Object item, @Nullable Object value) {
    CacheStream stream = HIBERNATE.streamOfStorage(storage);
    // An entry that is newer than the transaction is a miss for it alone, and stays.
    boolean tooNew = value == null && item != null && !LOCK.isInstance(item);
    if (tooNew) {
      stream.remove(key);
    }
    stream.hostLookup(key, value != null, 0);
    if (tooNew) {
      stream.restore(key);
    }
    stream.resume();
  }

  static void updating(Object timestamps, @Nullable Object tables) {
    VERSIONS.changed(timestamps, tables);
  }

  static void queried(
      Object region,
      Object timestamps,
      Object key,
      @Nullable Object tables,
      @Nullable Object item,
      @Nullable Object results) {
    CacheStream stream = HIBERNATE.streamBehind(region);
    stream.requireVersion(key, VERSIONS.of(timestamps, tables));
    if (item != null && results == null) {
      // Also stale are results from during a change, and those that another server has outdated.
      stream.remove(key);
    }
    stream.hostLookup(key, results != null, 0);
  }
}
