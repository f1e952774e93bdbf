package dev.hitcurve.agent.probe.hibernate;

import dev.hitcurve.agent.cache.CacheSettings;
import dev.hitcurve.agent.cache.CacheStream;
import dev.hitcurve.agent.cache.Host;
import dev.hitcurve.agent.inspect.Fields;
import dev.hitcurve.trace.Attributes;
import org.jspecify.annotations.Nullable;

/** A region keeps the name and the settings of its JCache, by which the user configures it. */
final class HibernateHost extends Host {
  static final HibernateHost INSTANCE = new HibernateHost();

  private HibernateHost() {
    super("hibernate", true);
  }

  CacheStream streamOfStorage(@Nullable Object storage) {
    return claim(storage, Fields.find(storage, "underlyingCache"));
  }

  /** Takes a region, or the access to one for some entity or collection. */
  CacheStream streamBehind(@Nullable Object access) {
    return streamOfStorage(Fields.find(access, "storageAccess"));
  }

  @Override
  protected void describe(Object storage, CacheSettings settings) {
    settings.set(Attributes.NAMED_BY, "hibernate");
  }
}
