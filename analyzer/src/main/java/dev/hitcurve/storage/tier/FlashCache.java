package dev.hitcurve.storage.tier;

import dev.hitcurve.storage.cost.Workload;
import dev.hitcurve.storage.device.Device;

/**
 * An LRU cache on flash, as in a content delivery network. The page cache holds what was last read
 * from flash or written to it. The transient cache holds what has not earned a place on flash yet;
 * an object that is too large for it goes straight there.
 */
final class FlashCache extends TierModel {
  private final FlashDesign design;
  private final TierPlan.Promotion promotion;
  private final Chain flash;
  private final Chain pageCache;
  private final Chain transientCache;
  private final boolean[] seen;
  private final int[] transientHits;
  private final long lifetime;
  private final long[] storedAt;
  private long flashReads;
  private long originMisses;
  private long bytesWritten;

  /** The room of each part, for the whole stream. */
  record Sizes(long flash, long ram, long transientCache) {}

  private FlashCache(
      Workload workload, FlashDesign design, Sizes sizes, TierPlan.Promotion promotion) {
    super(workload);
    this.design = design;
    this.promotion = promotion;
    flash = new Chain(keys, workload.scaledDown(sizes.flash), this::evictedFromFlash);
    pageCache =
        new Chain(keys, workload.scaledDown(sizes.ram - sizes.transientCache), Chain.Evicted.DROP);
    transientCache = new Chain(keys, workload.scaledDown(sizes.transientCache), Chain.Evicted.DROP);
    seen = new boolean[keys];
    transientHits = new int[keys];
    lifetime = workload.simulator().expiry().afterWrite();
    storedAt = new long[keys];
  }

  static FlashResult replay(
      Workload workload,
      FlashDesign design,
      Sizes sizes,
      TierPlan.Promotion promotion,
      Device drive) {
    return withinHeap(
        workload,
        () -> {
          var cache = new FlashCache(workload, design, sizes, promotion);
          cache.replay();
          return cache.result(sizes, drive);
        });
  }

  @Override
  boolean lookup(int key) {
    if (transientCache.touch(key)) {
      long bytes = transientCache.bytes(key);
      transientHits[key] = Math.min(promotion.hits(), transientHits[key] + 1);
      if (transientHits[key] == promotion.hits()
          && lifetime - (now - storedAt[key]) >= promotion.leastLifeNanos()
          && flash.fits(bytes)) {
        transientCache.remove(key);
        write(key, bytes);
      }
    } else if (!flash.touch(key)) {
      originMisses++;
      return false;
    } else if (!pageCache.touch(key)) {
      flashReads++;
      pageCache.add(key, flash.bytes(key));
    }
    return true;
  }

  @Override
  void load(int key, long bytes) {
    storedAt[key] = now;
    if (transientCache.fits(bytes)) {
      hold(key, bytes);
    } else if (design != FlashDesign.SECOND_MISS || seen[key]) {
      write(key, bytes);
    }
    seen[key] = true;
  }

  /** A new version takes the old one's place on flash; otherwise it starts as a miss would. */
  @Override
  void put(int key, long bytes) {
    boolean wasOnFlash = flash.contains(key);
    remove(key);
    if (wasOnFlash) {
      storedAt[key] = now;
      write(key, bytes);
    } else {
      load(key, bytes);
    }
  }

  @Override
  void remove(int key) {
    flash.remove(key);
    pageCache.remove(key);
    transientCache.remove(key);
  }

  @Override
  void resetCounts() {
    flashReads = 0;
    originMisses = 0;
    bytesWritten = 0;
  }

  private void hold(int key, long bytes) {
    transientHits[key] = 0;
    transientCache.add(key, bytes);
  }

  private void write(int key, long bytes) {
    if (flash.fits(bytes)) {
      bytesWritten += bytes;
      flash.add(key, bytes);
      pageCache.add(key, bytes);
    }
  }

  private void evictedFromFlash(int key, long bytes) {
    pageCache.remove(key);
    if (promotion.demote()) {
      hold(key, bytes);
    }
  }

  private FlashResult result(Sizes sizes, Device drive) {
    long lookups = workload.simulator().ceiling().references();
    long misses = Math.min(lookups, workload.scaledUp(originMisses));
    long reads = Math.min(lookups - misses, workload.scaledUp(flashReads));
    long written = workload.scaledUp(bytesWritten);
    Double endurance = drive.enduranceBytes();
    Double seconds = workload.seconds();
    double drives = Math.ceil(sizes.flash / drive.capacityBytes());
    return new FlashResult(
        design,
        sizes.transientCache,
        sizes.ram - sizes.transientCache,
        lookups - misses - reads,
        reads,
        misses,
        written,
        endurance == null || seconds == null || seconds == 0 || written == 0
            ? null
            : (Double) (drives * endurance * seconds / written));
  }
}
