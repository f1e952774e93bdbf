package dev.hitcurve.agent.write;

import dev.hitcurve.agent.record.Description;
import dev.hitcurve.trace.Attributes;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.lang.ref.WeakReference;

/**
 * Reads how much heap the latest collection left in use. It asks the JVM's memory pools directly:
 * an application server has to be the first to touch the MBean server and logging.
 */
final class HeapFigures implements Runnable {
  /** Not every collection clears a weak reference. */
  private static final int ROUNDS_TO_TRUST_THE_CANARY = 3;

  private final Description recording;
  private final LiveHeap live = new LiveHeap();

  /** Spares a short run without a collection the loading of the management classes. */
  private final WeakReference<Object> canary = new WeakReference<>(new Object());

  private int rounds;
  private boolean unavailable;

  HeapFigures(Description recording) {
    this.recording = recording;
  }

  @Override
  public void run() {
    boolean mayHaveCollected =
        ++rounds > ROUNDS_TO_TRUST_THE_CANARY
            || canary.refersTo(null)
            || recording.get(Attributes.ATTACHED) != null;
    try {
      long used = mayHaveCollected && !unavailable ? Pools.usedAfterCollection() : 0;
      if (used > 0) {
        recording.set(Attributes.HEAP_LIVE_BYTES, live.after(used));
        recording.set(Attributes.HEAP_MAXIMUM_BYTES, Pools.maximum());
      }
    } catch (LinkageError | InternalError | RuntimeException e) {
      unavailable = true; // The runtime was linked without java.management.
    }
  }

  private static final class Pools {
    /** As {@code -Xmx} would give it. The runtime leaves out a survivor space of fixed size. */
    static long maximum() {
      long maximum = Runtime.getRuntime().maxMemory();
      long pools = 0;
      long survivor = 0;
      for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
        long size = pool.getType() == MemoryType.HEAP ? Math.max(0, pool.getUsage().getMax()) : 0;
        pools += size;
        survivor += pool.getName().contains("Survivor") ? size : 0;
      }
      return survivor == 0 ? maximum : Math.max(maximum, pools + survivor);
    }

    /** Zero before the first collection. */
    static long usedAfterCollection() {
      long used = 0;
      boolean collected = false;
      for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
        MemoryUsage after = pool.getType() == MemoryType.HEAP ? pool.getCollectionUsage() : null;
        if (after != null) {
          collected |= after.getCommitted() > 0;
          // A young collection fills the old generation without updating its figure.
          boolean old = pool.getName().contains("Old") || pool.getName().contains("Tenured");
          used += (old ? pool.getUsage() : after).getUsed();
        }
      }
      return collected ? used : 0;
    }
  }
}
