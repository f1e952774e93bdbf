package dev.hitcurve.replay;

import dev.hitcurve.model.References;
import dev.hitcurve.replay.play.Conditions;
import dev.hitcurve.replay.play.NextUses;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.policy.PolicyType;
import dev.hitcurve.replay.size.Capacity;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

/** Lets only as many replays run at once as fit in the heap, however many cores there are. */
public final class HeapBudget {
  private static final int TOTAL_MIB = (int) ((Runtime.getRuntime().maxMemory() / 3) >> 20) + 1;
  private static final Semaphore FREE_MIB = new Semaphore(TOTAL_MIB, true);

  private static final int BYTES_PER_KEY = 32;
  private static final int BYTES_PER_LIBRARY_ENTRY = 120;
  private static final int BYTES_PER_SET = 300;

  private HeapBudget() {}

  static long bytesFor(
      References stream, PolicySpec policy, Capacity capacity, Conditions conditions) {
    long keys = stream.keys().count();
    long entries = Math.min(keys, capacity.limit());
    long bytes = keys * BYTES_PER_KEY;
    if (policy.type().kind() == PolicyType.Kind.WHOLE) {
      bytes += entries * BYTES_PER_LIBRARY_ENTRY;
    } else if (stream.steps().count() <= NextUses.MAX_STEPS) {
      // The shortcuts keep up to two bits for each position.
      bytes += 2 * stream.steps().count() / Byte.SIZE;
    }
    return conditions.ways() == Conditions.FULLY_ASSOCIATIVE
        ? bytes
        : 2 * bytes + entries / conditions.ways() * BYTES_PER_SET;
  }

  /** Work that needs more than the whole budget runs alone. */
  public static <T> T within(long bytes, Supplier<T> work) {
    int mib = (int) Math.min(TOTAL_MIB, bytes >> 20);
    FREE_MIB.acquireUninterruptibly(mib);
    try {
      return work.get();
    } finally {
      FREE_MIB.release(mib);
    }
  }
}
