package dev.hitcurve.library.recipe;

import dev.hitcurve.library.entry.CacheLibrary;
import dev.hitcurve.library.entry.JavaSource;
import dev.hitcurve.library.policy.Cache2kClock;
import dev.hitcurve.model.Description;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.policy.PolicyType;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.trace.Attributes;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * A library whose caches get a number of entries in one call.
 *
 * @param call with {@code %s} for that number
 */
public record CapacityLibrary(String name, String call, Optional<PolicyType> policy)
    implements CacheLibrary {
  public static final List<CacheLibrary> ALL =
      List.of(
          new CapacityLibrary(
              "cache2k",
              "entryCapacity(%s)",
              Optional.of(PolicyType.plain("cache2k", Cache2kClock::new))),
          new CapacityLibrary("commons-lrumap", "new LRUMap(%s)", Optional.empty()),
          new CapacityLibrary(
              "concurrentlrucache", "new ConcurrentLruCache<>(%s, generator)", Optional.empty()),
          new CapacityLibrary("jackson-lrumap", "new LRUMap<>(16, %s)", Optional.empty()));

  /** A cache with a weigher takes no number of entries. */
  @Override
  public boolean canBeSized(Description stream) {
    return !Objects.toString(stream.text(Attributes.UNMODELLED), "").contains("a bound by weight");
  }

  @Override
  public Optional<String> sizeLine(Description stream, Capacity size) {
    return Optional.of(
        call.formatted(JavaSource.literal(Math.min(size.limit(), Integer.MAX_VALUE))));
  }

  @Override
  public Optional<String> expiryLine(Description stream, Expiry expiry) {
    return expiry.afterWrite() == Expiry.NEVER
            || stream.text(Attributes.EXPIRE_AFTER_WRITE_NANOS) == null
        ? Optional.empty()
        : Optional.of("expireAfterWrite(" + JavaSource.duration(expiry.afterWrite()) + ")");
  }
}
