package dev.hitcurve.agent.probe.method.field;

import dev.hitcurve.agent.cache.CacheLibrary;
import dev.hitcurve.agent.cache.CacheSettings;
import dev.hitcurve.agent.cache.CacheStream;
import dev.hitcurve.agent.inspect.Contents;
import dev.hitcurve.agent.inspect.HashMaps;
import dev.hitcurve.agent.options.MemberName;
import dev.hitcurve.trace.Attributes;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.SortedMap;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Describes the map in a probed field as a cache without a bound or a policy. */
final class FieldLibrary extends CacheLibrary {
  static final FieldLibrary INSTANCE = new FieldLibrary();
  private static final int NODE_AND_SLOT_BYTES = 40;

  private FieldLibrary() {
    super("field");
  }

  @Override
  protected void recognize(Object cache, CacheStream stream) {
    Memo memo = (Memo) cache;
    if (JdkMaps.core(memo.map()) instanceof IdentityHashMap) {
      stream.setIdentityKeys();
    }
    if (memo.isWarm()) {
      stream.setWarm();
    }
  }

  @Override
  protected void describe(Object cache, CacheSettings settings)
      throws ReflectiveOperationException {
    Memo memo = (Memo) cache;
    MemberName name = memo.field.name;
    Object map = JdkMaps.core(memo.map());
    settings.name(name.streamName());
    if (map != null && settings.handOverTo(map)) {
      return;
    }
    settings.set(Attributes.PROBE, name);
    settings.entryOverhead(NODE_AND_SLOT_BYTES);
    if (!memo.seenStored) {
      settings.set(Attributes.BUILT_AT, name.type() + "." + name.member());
    }
    if (map instanceof WeakHashMap) {
      settings.unmodelled("weak keys");
    } else if (map instanceof SortedMap) {
      settings.unmodelled("keys that are compared by their order");
    }
  }

  @Override
  protected @Nullable Contents contentsOf(Object cache) {
    Object map = JdkMaps.core(((Memo) cache).map());
    return map instanceof HashMap ? HashMaps.contentsOf(map) : Contents.ofMap(map);
  }
}
