package dev.hitcurve.agent.probe.ehcache;

import dev.hitcurve.agent.inspect.Contents;
import dev.hitcurve.agent.inspect.Fields;
import dev.hitcurve.agent.support.WeakIdentityMap;
import dev.hitcurve.trace.Attributes;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Works out how many entries fit in a tier that is sized in bytes, from the tier's own account of
 * those that it holds.
 */
final class TierGauge {
  /** Outside the heap, an entry's share of a table of 16-byte slots that is a third full. */
  private static final int TABLE_BYTES = 44;

  /** A tier that has evicted and is emptier than this has lost entries since. */
  private static final double LEAST_FULL = 0.75;

  private static final long SMALLEST_TIER_BYTES = 1 << 20;
  private static final int MOST_WRAPPERS = 4;
  private static final int MOST_CHUNKS = 1024;

  /** By the listener that a store outside the heap tells of its evictions. */
  private static final WeakIdentityMap<TierGauge> EVICTING = new WeakIdentityMap<>();

  /** The largest share of the tier that entries were seen to take. Gaps between them waste some. */
  private double fullest;

  private TierGauge() {}

  /** This is on the application's thread. */
  static void evicted(Object listener) {
    if (EVICTING.get(listener) == null) {
      EVICTING.putIfAbsent(listener, new TierGauge());
    }
  }

  /** Of the lowest tier. Null if its store is not understood. */
  static @Nullable Contents contentsOf(Object cache, Pools pools) {
    Object store = lowestStore(cache);
    Object backend = Fields.find(store, "map");
    if (!pools.tier().equals(Pools.HEAP)) {
      return outsideHeap(backend, Fields.find(store, "mapEvictionListener"), pools);
    }
    Object map = Fields.find(backend, "realMap");
    Contents contents = Contents.ofMap(map == null ? Fields.find(backend, "keyCopyMap") : map);
    if (contents != null
        && pools.inBytes()
        && Fields.find(Fields.find(backend, "byteSize"), "value") instanceof Long bytes) {
      describe(contents, pools, (double) bytes);
    }
    return contents;
  }

  private static @Nullable Object lowestStore(Object cache) {
    Object store = Fields.find(cache, "store");
    for (int i = 0; i < MOST_WRAPPERS && Fields.find(store, "delegate") != null; i++) {
      store = Fields.find(store, "delegate");
    }
    Object lowest = Fields.find(store, "authoritativeTier");
    return lowest == null ? store : lowest;
  }

  private static @Nullable Contents outsideHeap(
      @Nullable Object map, @Nullable Object listener, Pools pools) {
    if (!(Fields.find(map, "segments") instanceof Object[] segments)) {
      return null;
    }
    Contents contents = new Contents();
    long data = 0;
    for (Object segment : segments) {
      Object engine = Fields.find(segment, "storageEngine");
      data += occupied(Fields.find(engine, "storageArea")) + occupiedInChunks(engine);
      contents.addTable(
          null, Fields.find(segment, "size") instanceof Number size ? size.longValue() : 0);
    }
    double bytes = data == 0 ? 0 : (double) (data + TABLE_BYTES * contents.entries());
    TierGauge gauge = listener == null ? null : EVICTING.get(listener);
    if (gauge != null) {
      gauge.fullest = Math.max(gauge.fullest, bytes / (double) pools.size());
      bytes /= gauge.fullest < LEAST_FULL ? 1 : gauge.fullest;
    }
    describe(contents, pools, bytes);
    return contents;
  }

  private static void describe(Contents contents, Pools pools, double bytes) {
    if (bytes <= 0 || contents.entries() == 0) {
      return;
    }
    double perEntry = bytes / (double) contents.entries();
    // Ehcache wants each tier larger than the one above, and evicts nothing that the heap holds.
    double above = Math.max((double) pools.bytesAbove(), perEntry * (double) pools.entriesAbove());
    long least = pools.tier().equals(Pools.HEAP) ? 0 : SMALLEST_TIER_BYTES + (long) above;
    contents.note(Attributes.ENTRIES_ABOVE, Math.round(above / perEntry));
    contents.note(Attributes.TIER_BYTES, pools.size());
    contents.note(Attributes.TIER_LEAST_BYTES, Math.min(least, pools.size()));
    contents.note(
        Attributes.MAXIMUM_SIZE, Math.max(1, Math.round((double) pools.size() / perEntry)));
  }

  /** A file's chunks are in a tree that may be changing, so this follows its links with a limit. */
  private static long occupiedInChunks(@Nullable Object engine) {
    Deque<Object> nodes = new ArrayDeque<>();
    push(nodes, Fields.find(Fields.find(engine, "chunks"), "root"));
    long bytes = 0;
    for (int i = 0; i < MOST_CHUNKS && !nodes.isEmpty(); i++) {
      Object node = nodes.pop();
      bytes += occupied(Fields.find(node, "value"));
      push(nodes, Fields.find(node, "left"));
      push(nodes, Fields.find(node, "right"));
    }
    return bytes;
  }

  private static void push(Deque<Object> nodes, @Nullable Object node) {
    if (node != null) {
      nodes.push(node);
    }
  }

  private static long occupied(@Nullable Object area) {
    return Fields.find(Fields.find(area, "allocator"), "occupied") instanceof Number bytes
        ? bytes.longValue()
        : 0;
  }
}
