package dev.hitcurve.library.entry;

import dev.hitcurve.model.Description;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.size.Capacity;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** A library whose builder has the methods of Guava's. */
public abstract class GuavaStyleLibrary implements CacheLibrary {
  @Override
  public final Optional<String> sizeLine(Description stream, Capacity size) {
    return Optional.of(bound(size));
  }

  static String bound(Capacity size) {
    return (size.weighted() ? "maximumWeight(" : "maximumSize(")
        + JavaSource.literal(size.limit())
        + ")";
  }

  @Override
  public final Optional<String> expiryLine(Description stream, Expiry expiry) {
    return lifetimes(expiry).entrySet().stream()
        .map(each -> each.getKey() + "(" + JavaSource.duration(each.getValue()) + ")")
        .reduce((first, second) -> first + "." + second);
  }

  /** By the names of the builder's methods. */
  static Map<String, Long> lifetimes(Expiry expiry) {
    Map<String, Long> lifetimes = new LinkedHashMap<>();
    lifetimes.put("expireAfterWrite", expiry.afterWrite());
    lifetimes.put("expireAfterAccess", expiry.afterAccess());
    lifetimes.values().removeIf(nanos -> nanos == Expiry.NEVER);
    return lifetimes;
  }
}
