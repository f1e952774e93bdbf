package dev.hitcurve.agent.cache;

import dev.hitcurve.agent.record.Recording;
import dev.hitcurve.agent.support.WeakIdentityTable;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Keeps the number of caches that the agent follows, and so its heap, within a limit. The last
 * quarter of the room is kept for caches of other classes than the flood's, and for busy ones.
 */
final class Admission {
  private static final int MOST_CACHES = 1 << 15;
  private static final int HEAP_BYTES_PER_CACHE = 32 * 256;
  private static final int RESERVED_PER_CLASS = 64;

  /** A cache of a flooding class gets into the reserve on one of this many calls. */
  private static final int ODDS = 4096;

  private final WeakIdentityTable<CacheStream> table;
  private final Recording recording;
  private final int limit =
      (int) Math.min(MOST_CACHES, Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_CACHE);
  private final Map<String, AtomicInteger> reserved = new ConcurrentHashMap<>();

  /** Cleared by the next collection, before which a sweep would find nothing. */
  private volatile WeakReference<Object> sinceSweep = new WeakReference<>(null);

  private volatile boolean refused;
  private int calls;

  Admission(WeakIdentityTable<CacheStream> table, Recording recording) {
    this.table = table;
    this.recording = recording;
  }

  boolean admits(Object cache) {
    if (table.size() >= limit - limit / 4 && sinceSweep.refersTo(null)) {
      sweep();
    }
    int size = table.size();
    if (!recording.profiler().isSwamped()
        && (size < limit - limit / 4 || (size < limit && deservesReserve(cache)))) {
      return true;
    }
    if (!refused) {
      refused = true;
      recording.warn(
          "caches",
          "More caches were in use at once than the agent has room for ("
              + limit
              + "), so some were not recorded.");
    }
    return false;
  }

  /** The writer calls this each second, so that dropped caches are let go. */
  void sweepIfLarge() {
    if (table.size() > limit / 32 && sinceSweep.refersTo(null)) {
      sweep();
    }
  }

  private void sweep() {
    sinceSweep = new WeakReference<>(new Object());
    table.sweep();
    if (table.size() < limit / 2) {
      reserved.clear();
    }
  }

  private boolean deservesReserve(Object cache) {
    AtomicInteger taken = reserved.get(cache.getClass().getName());
    if (taken == null) {
      reserved.put(cache.getClass().getName(), new AtomicInteger(1));
      return true;
    }
    return (taken.get() < RESERVED_PER_CLASS && taken.incrementAndGet() > 0) || ++calls % ODDS == 0;
  }
}
