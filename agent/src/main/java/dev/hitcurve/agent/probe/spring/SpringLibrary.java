package dev.hitcurve.agent.probe.spring;

import dev.hitcurve.agent.cache.CacheSettings;
import dev.hitcurve.agent.cache.CacheStream;
import dev.hitcurve.agent.facade.FacadeLibrary;
import dev.hitcurve.agent.inspect.Contents;
import dev.hitcurve.agent.inspect.Fields;
import dev.hitcurve.agent.inspect.Getter;
import dev.hitcurve.agent.record.Profiler;
import dev.hitcurve.agent.record.RecordedStream;
import dev.hitcurve.agent.support.NamedType;
import dev.hitcurve.trace.Attributes;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A Spring cache over a library that has a probe only lends it its name, since that probe sees
 * more. Any other is recorded here.
 */
final class SpringLibrary extends FacadeLibrary {
  static final SpringLibrary INSTANCE = new SpringLibrary();
  static final Getter STORE = new Getter("getNativeCache");

  static final NamedType REDIS = new NamedType("org.springframework.data.redis.cache.RedisCache");

  private static final int MAP_ENTRY_BYTES = 40;

  /** Whether any map was asked for a future. Their manager can only be replaced as a whole. */
  volatile boolean servesFutures;

  private SpringLibrary() {
    super("spring", "org.springframework.cache.Cache");
  }

  @Override
  protected @Nullable Contents contentsOf(Object cache) {
    Contents contents = Contents.ofMap(STORE.of(cache));
    if (contents != null && servesFutures) {
      contents.note(Attributes.SERVES_FUTURES, true);
    }
    return contents;
  }

  @Override
  protected void recognize(Object cache, CacheStream stream) {
    if (!cache
        .getClass()
        .getName()
        .equals("org.springframework.cache.concurrent.ConcurrentMapCache")) {
      stream.companion = new StoreWatch(stream);
    }
  }

  void reportTimes(CacheStream cache, long[] nanos) {
    soon(
        new Profiler.Task(1) {
          @Override
          protected void run() {
            RecordedStream stream = cache.stream();
            if (stream != null) {
              Arrays.sort(nanos);
              stream.description().set(Attributes.LOOKUP_NANOS, nanos[nanos.length / 2]);
            }
          }
        });
  }

  /** Nothing records in Spring's place. */
  @Override
  protected @Nullable Object coreOf(Object facade) {
    return null;
  }

  @Override
  protected void describe(Object cache, CacheSettings settings)
      throws ReflectiveOperationException {
    if (decoratedBy(cache) != null) {
      settings.ignore();
      return;
    }
    String name = nameOf(cache);
    if (name != null) {
      settings.name(name);
      settings.set(Attributes.NAMED_BY, "spring");
    }
    Object store = STORE.of(cache);
    if (REDIS.isInstance(cache)) {
      describeRedis(cache, settings);
    } else if (store instanceof ConcurrentHashMap) {
      settings.set(Attributes.STORE, "map");
      settings.entryOverhead(MAP_ENTRY_BYTES);
      settings.loadsMayBeUnseen();
    } else if (store == null || store == cache || !settings.handOverTo(store)) {
      settings.set(Attributes.STORE, (store == null ? cache : store).getClass().getName());
      settings.loadsMayBeUnseen();
      settings.unmodelled("the store's own bound and expiry");
    }
  }

  private static void describeRedis(Object cache, CacheSettings settings) {
    settings.set(Attributes.STORE, "redis");
    settings.unmodelled("the server's memory limit and its other clients");
    // The second name of each is from before 3.2.
    Object configuration = Fields.find(cache, "cacheConfiguration");
    configuration = configuration == null ? Fields.find(cache, "cacheConfig") : configuration;
    Object function = Fields.find(configuration, "ttlFunction");
    Object ttl = function == null ? Fields.find(configuration, "ttl") : fixedLifetimeOf(function);
    boolean idle = Boolean.TRUE.equals(Fields.find(configuration, "enableTimeToIdle"));
    if (!(ttl instanceof Duration lifetime)) {
      settings.unmodelled(CacheSettings.PER_ENTRY_EXPIRY);
      if (idle) {
        settings.unmodelled("time to idle");
      }
    } else if (lifetime.compareTo(Duration.ZERO) > 0) {
      settings.fixedExpiry(
          idle ? Attributes.EXPIRE_AFTER_ACCESS_NANOS : Attributes.EXPIRE_AFTER_WRITE_NANOS,
          TimeUnit.NANOSECONDS.convert(lifetime));
    }
  }

  private static @Nullable Object fixedLifetimeOf(Object function) {
    return function.getClass().getName().endsWith(".FixedDurationTtlFunction")
        ? Fields.find(function, "duration")
        : null;
  }
}
