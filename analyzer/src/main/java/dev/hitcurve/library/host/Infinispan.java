package dev.hitcurve.library.host;

import dev.hitcurve.library.entry.CacheLibrary;
import dev.hitcurve.model.Description;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.trace.Attributes;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** The elements of a cache in Infinispan's configuration. */
public final class Infinispan extends Host {
  @Override
  public String name() {
    return "infinispan";
  }

  @Override
  Optional<String> sizeLine(Description stream, CacheLibrary store, Capacity size) {
    String line =
        size.weighted()
            ? withCode("memory", "max-size", size.limit(), "maxSize(\"" + size.limit() + "\")")
            : withCode("memory", "max-count", size.limit(), "maxCount(" + size.limit() + ")");
    boolean limited = size.weighted() || stream.text(Attributes.MAXIMUM_SIZE) != null;
    return Optional.of(
        limited ? line : line + "\n<!-- Not if this cache holds the only copy of its data. -->");
  }

  @Override
  Optional<String> expiryLine(Description stream, CacheLibrary store, Expiry expiry) {
    Map<String, Long> lifetimes = new LinkedHashMap<>();
    lifetimes.put("lifespan", expiry.afterWrite());
    lifetimes.put("max-idle", expiry.afterAccess());
    lifetimes.values().removeIf(nanos -> nanos == Expiry.NEVER);
    lifetimes.replaceAll((unused, nanos) -> roundedUp(nanos, TimeUnit.MILLISECONDS.toNanos(1)));
    return Optional.of(element("expiration", lifetimes));
  }

  private static String withCode(String tag, String attribute, long value, String call) {
    return "%s <!-- or %s().%s -->".formatted(element(tag, Map.of(attribute, value)), tag, call);
  }
}
