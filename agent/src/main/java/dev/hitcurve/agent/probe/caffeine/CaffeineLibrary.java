package dev.hitcurve.agent.probe.caffeine;

import dev.hitcurve.agent.cache.CacheLibrary;
import dev.hitcurve.agent.cache.CacheSettings;
import dev.hitcurve.agent.cache.CacheStream;
import dev.hitcurve.agent.inspect.Contents;
import dev.hitcurve.agent.inspect.Fields;
import dev.hitcurve.agent.support.NamedType;
import dev.hitcurve.trace.Attributes;
import org.jspecify.annotations.Nullable;

/** Reads the settings of Caffeine's maps, whose classes have a field for each feature in use. */
final class CaffeineLibrary extends CacheLibrary {
  static final CaffeineLibrary INSTANCE = new CaffeineLibrary();

  private static final NamedType BOUNDED = new NamedType(".BoundedLocalCache");
  private static final NamedType UNBOUNDED = new NamedType(".UnboundedLocalCache");
  private static final NamedType MANUAL = new NamedType(".LocalManualCache");
  private static final NamedType ASYNCHRONOUS = new NamedType(".LocalAsyncCache");
  private static final NamedType VIEW = new NamedType(".LocalAsyncCache$AbstractCacheView");

  private static final int MAP_ENTRY_BYTES = 40;
  private static final int NODE_AND_SKETCH_BYTES = 44;
  private static final int SKETCH_BYTES = 12;
  private static final int EXPIRY_BYTES = 12;

  private CaffeineLibrary() {
    super("caffeine");
  }

  @Override
  protected void recognize(Object cache, CacheStream stream) {
    if (Boolean.TRUE.equals(Fields.find(cache, "isAsync"))) {
      stream.setAsynchronous();
    }
    if (strength(cache, 0) == 'W') {
      stream.setIdentityKeys();
    }
  }

  @Override
  protected void describe(Object cache, CacheSettings settings) throws NoSuchFieldException {
    settings.set(Attributes.POLICY, "caffeine");
    if (UNBOUNDED.isInstance(cache)) {
      settings.entryOverhead(MAP_ENTRY_BYTES);
      return;
    }
    Object afterWrite = Fields.find(cache, "expiresAfterWriteNanos");
    Object afterAccess = Fields.find(cache, "expiresAfterAccessNanos");
    int expiries = (afterWrite == null ? 0 : 1) + (afterAccess == null ? 0 : 1);
    settings.entryOverhead(MAP_ENTRY_BYTES + NODE_AND_SKETCH_BYTES + expiries * EXPIRY_BYTES);
    if (Fields.find(cache, "maximum") instanceof Long maximum) {
      settings.bound(maximum, isWeighted(cache));
    }
    if (afterWrite != null) {
      settings.set(Attributes.EXPIRE_AFTER_WRITE_NANOS, afterWrite);
    }
    if (Fields.find(cache, "timerWheel") != null) {
      settings.unmodelled(CacheSettings.PER_ENTRY_EXPIRY);
    } else if (afterAccess != null) {
      settings.set(Attributes.EXPIRE_AFTER_ACCESS_NANOS, afterAccess);
    }
    if (Fields.find(cache, "refreshAfterWriteNanos") instanceof Long refresh) {
      settings.set(Attributes.REFRESH_AFTER_WRITE_NANOS, refresh);
    }
    if (strength(cache, 0) == 'W') {
      settings.unmodelled("weak keys");
    }
    if (strength(cache, 1) == 'I') {
      boolean weak = strength(Fields.get(cache, "nodeFactory"), 1) == 'W';
      settings.unmodelled(weak ? "weak values" : "soft values");
    }
  }

  @Override
  protected @Nullable Contents contentsOf(Object cache) {
    Contents contents = Contents.ofMap(Fields.find(cache, "data"));
    if (contents != null && BOUNDED.isInstance(cache)) {
      Object weight = Fields.find(cache, "weightedSize");
      contents.valuesAreWrapped(weight == null ? 0 : SKETCH_BYTES);
      if (weight instanceof Long total) {
        contents.addWeight(total);
      }
    }
    return contents;
  }

  @Override
  protected @Nullable Object coreOf(Object facade) {
    Object core = VIEW.isInstance(facade) ? Fields.find(facade, "asyncCache") : facade;
    if (MANUAL.isInstance(core) || ASYNCHRONOUS.isInstance(core)) {
      core = Fields.find(core, "cache");
    }
    return BOUNDED.isInstance(core) || UNBOUNDED.isInstance(core) ? core : null;
  }

  private static boolean isWeighted(Object cache) throws NoSuchFieldException {
    if (Fields.find(cache, "isWeighted") instanceof Boolean weighted) {
      return weighted;
    }
    Object weigher = Fields.get(cache, "weigher");
    // An asynchronous cache always has a weigher, by which a future under way weighs nothing.
    if (weigher.getClass().getName().endsWith("$AsyncWeigher")) {
      weigher = Fields.get(weigher, "delegate");
    }
    return !weigher.getClass().getName().endsWith("SingletonWeigher");
  }

  /** The name of a generated class begins with the strength of its keys, and then of its values. */
  private static char strength(Object generated, int letter) {
    String name = generated.getClass().getName();
    return name.charAt(name.lastIndexOf('.') + 1 + letter);
  }
}
