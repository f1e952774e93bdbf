package dev.hitcurve.agent.probe.jcache;

import dev.hitcurve.agent.cache.CacheSettings;
import dev.hitcurve.agent.facade.FacadeLibrary;
import dev.hitcurve.agent.inspect.Contents;
import dev.hitcurve.agent.inspect.Fields;
import dev.hitcurve.agent.support.NamedType;
import dev.hitcurve.trace.Attributes;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Reads the settings of any JCache. The standard has no bound, so that comes from the cache inside,
 * if a probe knows it.
 */
final class JCacheLibrary extends FacadeLibrary {
  static final JCacheLibrary INSTANCE = new JCacheLibrary();

  private static final NamedType CONFIGURATION =
      new NamedType("javax.cache.configuration.Configuration");
  private static final NamedType EXPIRY = new NamedType("javax.cache.expiry.ExpiryPolicy");

  private JCacheLibrary() {
    super("jcache", "javax.cache.Cache");
  }

  @Override
  protected @Nullable Contents contentsOf(Object cache) {
    // The reference implementation's.
    return Contents.ofMap(Fields.find(Fields.find(cache, "entries"), "internalMap"));
  }

  @Override
  protected boolean isClosed(Object cache) {
    return Boolean.TRUE.equals(Fields.find(cache, "closed"))
        || Boolean.TRUE.equals(Fields.find(cache, "isClosed"));
  }

  @Override
  protected @Nullable Object coreOf(Object facade) throws ReflectiveOperationException {
    Object decorated = type.isInstance(facade) ? decoratedBy(facade) : null;
    return super.coreOf(decorated == null ? facade : decorated);
  }

  @Override
  protected void describe(Object cache, CacheSettings settings)
      throws ReflectiveOperationException {
    if (decoratedBy(cache) != null) {
      settings.ignore();
      return;
    }
    Object configuration = null;
    Object expiry = null;
    for (Object held : Fields.heldBy(cache)) {
      if (CONFIGURATION.isInstance(held)) {
        configuration = Objects.requireNonNullElse(Fields.find(held, "delegate"), held);
      } else if (EXPIRY.isInstance(held)) {
        expiry = held;
      } else if (!type.isInstance(held)) {
        settings.takeOver(held);
      }
    }
    settings.weightsUnseen();
    String name = nameOf(cache);
    if (name != null) {
      settings.name(name);
    }
    Object readThrough = Fields.find(configuration, "isReadThrough");
    if (configuration == null || Boolean.TRUE.equals(readThrough)) {
      settings.loadsMayBeUnseen();
    }
    Object factory = Fields.find(configuration, "expiryPolicyFactory");
    // Where a template has an expiry, Ehcache's configuration puts in a factory that only throws.
    boolean replaced =
        configuration != null
            && factory != null
            && factory.getClass().getName().startsWith(configuration.getClass().getName() + "$$");
    describeExpiry(expiry, replaced ? null : factory, settings);
  }

  /** A cache that was configured in its provider's own way has neither policy nor factory. */
  private static void describeExpiry(
      @Nullable Object made, @Nullable Object factory, CacheSettings settings) {
    Object policy = Fields.find(factory, "instance");
    policy = EXPIRY.isInstance(policy) ? policy : made;
    if (policy == null && factory == null) {
      return;
    }
    switch (policy == null ? "" : policy.getClass().getName()) {
      case "javax.cache.expiry.EternalExpiryPolicy" -> {}
      case "javax.cache.expiry.CreatedExpiryPolicy", "javax.cache.expiry.ModifiedExpiryPolicy" ->
          describeDuration(Attributes.EXPIRE_AFTER_WRITE_NANOS, policy, settings);
      case "javax.cache.expiry.AccessedExpiryPolicy", "javax.cache.expiry.TouchedExpiryPolicy" ->
          describeDuration(Attributes.EXPIRE_AFTER_ACCESS_NANOS, policy, settings);
      default -> settings.unmodelled(CacheSettings.PER_ENTRY_EXPIRY);
    }
  }

  private static void describeDuration(
      String attribute, @Nullable Object policy, CacheSettings settings) {
    Object duration = Fields.find(policy, "expiryDuration");
    // An eternal duration has no unit.
    if (Fields.find(duration, "timeUnit") instanceof TimeUnit unit
        && Fields.find(duration, "durationAmount") instanceof Long amount) {
      settings.fixedExpiry(attribute, unit.toNanos(amount));
    }
  }
}
