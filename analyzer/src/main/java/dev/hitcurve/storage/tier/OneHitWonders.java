package dev.hitcurve.storage.tier;

import dev.hitcurve.storage.cost.Workload;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Shares of the distinct objects, and of their bytes.
 *
 * @param usedOnce looked up exactly once
 * @param evictedUnused pushed out of an LRU cache of the flash's size before their second lookup
 */
public record OneHitWonders(Share usedOnce, Share evictedUnused) {
  /** A fraction by number, and by size. */
  public record Share(double objects, double bytes) {}

  static OneHitWonders of(Workload workload, long cacheBytes) {
    var counter = new Counter(workload, cacheBytes);
    counter.replay();
    return new OneHitWonders(
        counter.share(key -> counter.uses[key] == 1),
        counter.share(key -> counter.evictedUnused[key]));
  }

  private static final class Counter extends TierModel {
    private final byte[] uses = new byte[keys];
    private final boolean[] evictedUnused = new boolean[keys];
    private final long[] sizes = new long[keys];
    private final Chain cache;

    Counter(Workload workload, long cacheBytes) {
      super(workload);
      cache =
          new Chain(
              keys,
              workload.scaledDown(cacheBytes),
              (key, bytes) -> evictedUnused[key] |= uses[key] == 1);
    }

    @Override
    boolean lookup(int key) {
      uses[key] = (byte) Math.min(2, uses[key] + 1);
      return cache.touch(key);
    }

    @Override
    void load(int key, long bytes) {
      sizes[key] = bytes;
      cache.add(key, bytes);
    }

    @Override
    void put(int key, long bytes) {
      remove(key);
      load(key, bytes);
    }

    @Override
    void remove(int key) {
      cache.remove(key);
    }

    /** An object that was popular in the warm-up is no one-hit wonder after it. */
    @Override
    void resetCounts() {}

    Share share(IntPredicate test) {
      int[] used = IntStream.range(0, keys).filter(key -> uses[key] > 0).toArray();
      double bytes = IntStream.of(used).mapToDouble(key -> (double) sizes[key]).sum();
      return new Share(
          (double) IntStream.of(used).filter(test).count() / Math.max(1, used.length),
          IntStream.of(used).filter(test).mapToDouble(key -> (double) sizes[key]).sum()
              / Math.max(1, bytes));
    }
  }
}
