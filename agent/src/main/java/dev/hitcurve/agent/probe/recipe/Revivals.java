package dev.hitcurve.agent.probe.recipe;

import dev.hitcurve.agent.inspect.Fields;
import dev.hitcurve.agent.inspect.Layout;
import dev.hitcurve.agent.support.WeakIdentityTable;
import java.lang.ref.Reference;
import org.jspecify.annotations.Nullable;

/**
 * H2 refers weakly to the pages that it has evicted, and a lookup hits such a page until the
 * garbage collector takes it. This counts how often that is so, which no replay could know. Threads
 * race for the counts, of which only the ratio matters.
 */
final class Revivals extends WeakIdentityTable.Entry {
  private static final WeakIdentityTable<Revivals> BY_CACHE = new WeakIdentityTable<>();

  /** Null in a node whose page is in the cache. */
  private final Layout.Field reference;

  private long evicted;
  private long revived;

  private Revivals(Object cache, Layout.Field reference) {
    super(cache);
    this.reference = reference;
  }

  /** Takes the class of the cache's nodes. */
  static void begin(Object cache, Class<?> node) {
    Layout.Field reference = Fields.named(node, "reference");
    if (reference != null) {
      // An earlier recording may have left counts.
      Revivals counts = BY_CACHE.putIfAbsent(cache, new Revivals(cache, reference));
      counts.evicted = 0;
      counts.revived = 0;
    }
  }

  /** A lookup has found this node. */
  static void count(Object cache, @Nullable Object node) {
    Revivals counts = BY_CACHE.get(cache);
    if (counts != null && node != null && counts.reference.get(node) instanceof Reference<?> page) {
      counts.evicted++;
      counts.revived += page.refersTo(null) ? 0 : 1;
    }
  }

  /** Of the lookups of evicted pages that the cache still knew, those that hit. */
  static double share(@Nullable Object cache) {
    Revivals counts = cache == null ? null : BY_CACHE.get(cache);
    return counts == null
        ? 0
        : Math.min(1, (double) counts.revived / (double) Math.max(1, counts.evicted));
  }
}
