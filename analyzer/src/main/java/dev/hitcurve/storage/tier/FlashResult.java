package dev.hitcurve.storage.tier;

import dev.hitcurve.storage.device.AccessTime;
import org.jspecify.annotations.Nullable;

/**
 * What one design of a flash cache did with a stream.
 *
 * @param ramHits in the transient cache or the page cache
 * @param flashReads the hits that had to read flash
 * @param driveLifeSeconds null without a clock, an endurance or any write
 * @param stalledShare of the time that the flash writes, and so of its reads; null without a clock
 * @param flashReadTime null without a clock or a read, or if the flash cannot keep up
 */
public record FlashResult(
    FlashDesign design,
    long transientBytes,
    long pageCacheBytes,
    long ramHits,
    long flashReads,
    long originMisses,
    long flashBytesWritten,
    @Nullable Double driveLifeSeconds,
    @Nullable Double stalledShare,
    boolean overloaded,
    @Nullable AccessTime flashReadTime) {
  public double hitRate() {
    return (double) (ramHits + flashReads) / Math.max(1, ramHits + flashReads + originMisses);
  }
}
