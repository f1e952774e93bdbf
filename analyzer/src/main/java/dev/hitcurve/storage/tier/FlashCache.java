package dev.hitcurve.storage.tier;

import dev.hitcurve.storage.cost.Workload;
import dev.hitcurve.storage.device.Device;
import dev.hitcurve.storage.device.Durations;
import dev.hitcurve.storage.device.WriteStalls;
import it.unimi.dsi.fastutil.HashCommon;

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
  private final Device drive;
  private Durations flashReads = new Durations();
  private double readSeconds;
  private long originMisses;
  private long bytesWritten;

  /** The room of each part, for the whole stream. */
  record Sizes(long flash, long ram, long transientCache) {}

  private FlashCache(
      Workload workload,
      FlashDesign design,
      Sizes sizes,
      TierPlan.Promotion promotion,
      Device drive) {
    super(workload);
    this.design = design;
    this.promotion = promotion;
    this.drive = drive;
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
      Workload workload, FlashDesign design, Sizes sizes, TierPlan plan, Device drive) {
    return withinHeap(
        workload,
        () -> {
          var cache = new FlashCache(workload, design, sizes, plan.promotion(), drive);
          cache.replay();
          return cache.result(sizes, plan.writeStallNanos());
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
      flashReads.add(drive.accessNanos((double) flash.bytes(key)));
      readSeconds += 1 / drive.accessesPerSecond((double) flash.bytes(key));
      pageCache.add(key, flash.bytes(key));
    }
    return true;
  }

  @Override
  void load(int key, long bytes) {
    storedAt[key] = now;
    if (transientCache.fits(bytes) && isInShare(key)) {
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
    flashReads = new Durations();
    readSeconds = 0;
    originMisses = 0;
    bytesWritten = 0;
  }

  /** By a hash of its own, which has nothing to do with the one that samples keys. */
  private boolean isInShare(int key) {
    long hash = HashCommon.murmurHash3(workload.stream().keys().original(key) + 1);
    return (double) (hash >>> 11) / (1L << 53) < promotion.keyShare();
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
    if (promotion.demote() && isInShare(key)) {
      hold(key, bytes);
    }
  }

  private FlashResult result(Sizes sizes, long stallNanos) {
    long lookups = workload.simulator().ceiling().references();
    long misses = Math.min(lookups, workload.scaledUp(originMisses));
    long reads = Math.min(lookups - misses, workload.scaledUp(flashReads.count()));
    long written = workload.scaledUp(bytesWritten);
    Double endurance = drive.enduranceBytes();
    Double seconds = workload.seconds();
    double drives = Math.max(1, Math.ceil(sizes.flash / drive.capacityBytes()));
    WriteStalls stalls = null;
    boolean overloaded = false;
    if (seconds != null && seconds > 0) {
      stalls = WriteStalls.of(drive, written / drives / seconds, (double) stallNanos);
      double reading = readSeconds / workload.stream().sample().rate() / drives / seconds;
      overloaded = stalls.share() + reading > 1;
    }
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
            : (Double) (drives * endurance * seconds / written),
        stalls == null ? null : (Double) Math.min(1, stalls.share()),
        overloaded,
        stalls == null || overloaded || flashReads.count() == 0
            ? null
            : stalls.addedTo(flashReads));
  }
}
