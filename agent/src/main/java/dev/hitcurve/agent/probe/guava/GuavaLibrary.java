package dev.hitcurve.agent.probe.guava;

import dev.hitcurve.agent.cache.CacheLibrary;
import dev.hitcurve.agent.cache.CacheSettings;
import dev.hitcurve.agent.cache.CacheStream;
import dev.hitcurve.agent.inspect.Contents;
import dev.hitcurve.agent.inspect.Fields;
import dev.hitcurve.agent.support.NamedType;
import dev.hitcurve.trace.Attributes;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the settings of Guava's maps. */
final class GuavaLibrary extends CacheLibrary {
  static final CacheLibrary INSTANCE = new GuavaLibrary();

  private static final NamedType FACADE = new NamedType(".LocalCache$LocalManualCache");

  private GuavaLibrary() {
    super("guava");
  }

  @Override
  protected void recognize(Object cache, CacheStream stream) {
    if (!strength(cache, "keyStrength").equals("STRONG")) {
      stream.setIdentityKeys();
    }
  }

  @Override
  protected void describe(Object cache, CacheSettings settings) throws NoSuchFieldException {
    settings.set(Attributes.POLICY, "guava");
    settings.set(Attributes.SEGMENTS, ((Object[]) Fields.get(cache, "segments")).length);
    long maximum = (Long) Fields.get(cache, "maxWeight");
    if (maximum >= 0) {
      settings.bound(
          maximum, !Fields.get(cache, "weigher").getClass().getName().endsWith("$OneWeigher"));
    }
    for (String expiry :
        List.of(Attributes.EXPIRE_AFTER_WRITE_NANOS, Attributes.EXPIRE_AFTER_ACCESS_NANOS)) {
      // Guava's fields have the names of the attributes.
      long nanos = (Long) Fields.get(cache, expiry);
      if (nanos > 0) {
        settings.fixedExpiry(expiry, nanos);
      }
    }
    if (Fields.get(cache, "refreshNanos") instanceof Long refresh && refresh > 0) {
      settings.set(Attributes.REFRESH_AFTER_WRITE_NANOS, refresh);
    }
    if (!strength(cache, "keyStrength").equals("STRONG")) {
      settings.unmodelled("weak keys");
    }
    String values = strength(cache, "valueStrength");
    if (!values.equals("STRONG")) {
      settings.unmodelled(values.toLowerCase(Locale.ROOT) + " values");
    }
  }

  @Override
  protected @Nullable Contents contentsOf(Object cache) {
    if (!(Fields.find(cache, "segments") instanceof Object[] segments)) {
      return null;
    }
    Contents contents = new Contents();
    for (Object segment : segments) {
      if (!(Fields.find(segment, "count") instanceof Long count)
          || !(Fields.find(segment, "totalWeight") instanceof Number weight)) {
        return null;
      }
      contents.addTable(Fields.find(segment, "table"), count);
      contents.addWeight(weight.longValue());
    }
    return contents;
  }

  @Override
  protected @Nullable Object coreOf(Object facade) {
    if (FACADE.isInstance(facade)) {
      return Fields.find(facade, "localCache");
    }
    return facade.getClass().getName().endsWith(".cache.LocalCache") && facade instanceof Map
        ? facade
        : null;
  }

  private static String strength(Object cache, String field) {
    return Fields.find(cache, field) instanceof Enum<?> strength ? strength.name() : "STRONG";
  }
}
