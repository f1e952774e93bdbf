package dev.hitcurve.agent.probe.recipe;

import static dev.hitcurve.agent.weave.Value.RESULT;
import static dev.hitcurve.agent.weave.Value.THIS;
import static dev.hitcurve.agent.weave.Value.argument;
import static dev.hitcurve.agent.weave.Value.callArgument;

import dev.hitcurve.agent.cache.CacheSettings;
import dev.hitcurve.agent.cache.CacheStream;
import dev.hitcurve.agent.inspect.Contents;
import dev.hitcurve.agent.inspect.Fields;
import dev.hitcurve.agent.inspect.Layouts;
import dev.hitcurve.agent.record.Description;
import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.Value;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import dev.hitcurve.trace.Attributes;
import java.util.List;

/**
 * Lucene's {@code LRUQueryCache}. As in its statistics, an entry is one query's matches in one
 * segment. Its two bounds are on queries and on bytes, so the trace gets the number of entries that
 * the tighter one allows.
 */
final class QueryCacheRecipe extends Recipe {
  static final Recipe INSTANCE = new QueryCacheRecipe();

  /** Sums of what the cache held at each review. */
  private static final class Held {
    double entries;
    double queries;
    double bytes;
  }

  private QueryCacheRecipe() {
    super("lucene", "org.apache.lucene.");
  }

  @Override
  List<Hook> hooksFor(ClassHeader type) {
    if (type.name().endsWith("$LeafCache")) {
      Layouts.learn(type);
      return List.of();
    }
    Value query = argument(0);
    Value segment = Value.local(Object.class);
    Hook.Methods put = Hook.in("putIfAbsent(*");
    return new RecipePlaces(THIS)
        .built()
        .add(
            Hook.in("get(*|putIfAbsent(*")
                .afterCall("*CacheHelper.getKey(*", "same", RESULT)
                .into(segment))
        .add(Hook.in("get(*").onReturn("gotInPart", THIS, query, segment, RESULT))
        .add(
            put.beforeCall(
                "*LeafCache.putIfAbsent(*", "puttingInPart", THIS, query, segment, callArgument(1)))
        .add(
            Hook.in("clearCoreCacheKey(*")
                .afterCall("*Map.remove(*", "droppedPart", THIS, argument(0), RESULT))
        .add(
            Hook.in("clearQuery(*")
                .afterCall("*Map.remove(*", "removingFromParts", THIS, query, THIS.field("cache")))
        .clears("clear()V")
        .hooks;
  }

  @Override
  void describe(Object cache, CacheSettings settings) throws NoSuchFieldException {
    settings.name("Lucene.LRUQueryCache");
    settings.set(Attributes.POLICY, "lru");
    settings.bound((Long) Fields.get(cache, "maxSize"), false);
    settings.set(Attributes.MAXIMUM_BYTES, Fields.get(cache, "maxRamBytesUsed"));
  }

  @Override
  void review(Object cache, CacheStream stream, Description description) {
    Object map = Fields.find(cache, "uniqueQueries");
    // Since 9.11 it is inside a synchronized map.
    long queries = number(map, "size") + number(Fields.find(map, "m"), "size");
    long entries = number(cache, "cacheSize");
    if (entries <= 0 || queries == 0) {
      return;
    }
    Held held = stream.companion instanceof Held sums ? sums : new Held();
    stream.companion = held;
    held.entries += (double) entries;
    held.queries += (double) queries;
    held.bytes += (double) number(cache, "ramBytesUsed");
    double segments = held.entries / held.queries;
    // A review may come while a query has been through only some of its segments.
    long percent =
        Math.round(100 * (Math.ceil(segments) < 1.1 * segments ? Math.ceil(segments) : segments));
    long bytes = Math.max(1, Math.round(held.bytes / held.entries));
    description.set(Attributes.ENTRIES_PER_100_QUERIES, percent);
    description.set(Attributes.COUNTED_BYTES_PER_ENTRY, bytes);
    stream.describeBound(
        Math.min(
            number(cache, "maxSize") * percent / 100, number(cache, "maxRamBytesUsed") / bytes));
  }

  @Override
  Contents contentsOf(Object cache) {
    return counted(number(cache, "cacheSize"));
  }
}
