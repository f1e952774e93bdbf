package dev.hitcurve.agent.probe.infinispan;

import dev.hitcurve.agent.cache.CacheSettings;
import dev.hitcurve.agent.cache.Host;
import dev.hitcurve.agent.inspect.Contents;
import dev.hitcurve.agent.inspect.Fields;
import dev.hitcurve.agent.support.NamedType;
import dev.hitcurve.agent.support.WeakIdentityMap;
import dev.hitcurve.trace.Attributes;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Reads a cache's name and lifetimes. One with a limit keeps its entries in Caffeine. */
final class InfinispanHost extends Host {
  static final InfinispanHost INSTANCE = new InfinispanHost();

  private static final NamedType CACHE = new NamedType("org.infinispan.Cache");
  private static final int MOST_DECORATORS = 8;
  private static final int MAP_ENTRY_BYTES = 40;

  private final WeakIdentityMap<Container> containers = new WeakIdentityMap<>();

  private InfinispanHost() {
    super("infinispan", true);
  }

  Container of(Object container) {
    Container known = containers.get(container);
    return known != null ? known : containers.putIfAbsent(container, new Container(container));
  }

  @Override
  protected void describe(Object container, CacheSettings settings) throws NoSuchFieldException {
    Object expiration = Fields.find(container, "expirationManager");
    if (!(Fields.find(expiration, "cacheName") instanceof String name)) {
      // A container that was built by hand.
      settings.ignore();
      return;
    }
    settings.rename(name);
    settings.set(Attributes.NAMED_BY, "infinispan");
    if (Container.storeOf(container) == null) {
      // That is what a limit would give it.
      settings.set(Attributes.LIBRARY, "caffeine");
      settings.set(Attributes.POLICY, "caffeine");
      settings.entryOverhead(MAP_ENTRY_BYTES);
      if (name.startsWith("___") || name.startsWith("org.infinispan.")) {
        settings.ignore();
      }
    }
    Object lifetimes =
        Fields.get(Fields.get(container, "configuration"), "expirationConfiguration");
    of(container).lifetimes =
        new long[] {
          lifetime(
              Fields.get(lifetimes, "lifespan"), Attributes.EXPIRE_AFTER_WRITE_NANOS, settings),
          lifetime(Fields.get(lifetimes, "maxIdle"), Attributes.EXPIRE_AFTER_ACCESS_NANOS, settings)
        };
  }

  @Override
  protected @Nullable Contents contentsOf(Object container) {
    return Contents.ofMap(Fields.find(Fields.find(container, "entries"), "map"));
  }

  @Override
  protected @Nullable Object coreOf(Object facade) {
    Object cache = facade;
    for (int i = 0; i < MOST_DECORATORS && CACHE.isInstance(cache); i++) {
      Object container = Fields.find(cache, "dataContainer");
      if (container != null) {
        Object store = Container.storeOf(container);
        return store == null && Container.isContainer(container) ? container : store;
      }
      cache = Fields.find(cache, "cache");
    }
    return null;
  }

  @Override
  protected String[] internalClasses(Object container) {
    return new String[] {"org.infinispan."};
  }

  private static long lifetime(Object setting, String attribute, CacheSettings settings) {
    Object value = Fields.find(setting, "value");
    // Newer versions keep the number beside the text that the user wrote.
    Object number = value instanceof Long ? value : Fields.find(value, "l");
    if (number instanceof Long millis && millis >= 0) {
      settings.fixedExpiry(attribute, TimeUnit.MILLISECONDS.toNanos(millis));
      return millis;
    }
    return Container.IMMORTAL;
  }
}
