package dev.hitcurve.library.spring;

import dev.hitcurve.library.entry.CacheLibrary;
import dev.hitcurve.library.entry.JavaSource;
import dev.hitcurve.model.Description;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.trace.Attributes;
import java.util.Optional;

/** Redis, or a store that is not known at all. Neither has a size that Hitcurve could advise. */
public final class SpringStore implements CacheLibrary {
  /** Less than a round trip on any network, and far more than a lookup in the heap. */
  private static final long SLOW_NANOS = 30_000;

  @Override
  public String name() {
    return "spring";
  }

  @Override
  public boolean canBeSized(Description stream) {
    return false;
  }

  @Override
  public String whyUnsized(Description stream) {
    String store = stream.text(Attributes.STORE);
    return isRedis(stream)
        ? "Redis has no size for one cache"
        : "Hitcurve does not know the settings of " + (store == null ? "its store" : store);
  }

  @Override
  public boolean isRemote(Description stream) {
    return isRedis(stream) || stream.number(Attributes.LOOKUP_NANOS, 0) >= SLOW_NANOS;
  }

  @Override
  public boolean lacksPolicy() {
    return true;
  }

  @Override
  public boolean declaresBound() {
    return false;
  }

  @Override
  public boolean isSetInSource(Description stream) {
    return false;
  }

  @Override
  public Optional<String> sizeLine(Description stream, Capacity size) {
    return Optional.empty();
  }

  /** One setting serves for both kinds of lifetime, and a flag says which it is. */
  @Override
  public Optional<String> expiryLine(Description stream, Expiry expiry) {
    return isRedis(stream)
        ? Optional.of(
            """
            // On the RedisCacheManager's builder, with the configuration that the cache has today:
            .withCacheConfiguration(%s, configuration.entryTtl(%s))"""
                .formatted(
                    JavaSource.string(stream.ownName()), JavaSource.duration(expiry.shortest())))
        : Optional.empty();
  }

  private static boolean isRedis(Description stream) {
    return "redis".equals(stream.text(Attributes.STORE));
  }
}
