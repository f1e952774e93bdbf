package dev.hitcurve.advice.pages;

import dev.hitcurve.advice.basis.CacheModel;
import dev.hitcurve.advice.basis.Outlook;
import dev.hitcurve.replay.cache.Traffic;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.replay.size.Capacity;
import org.jspecify.annotations.Nullable;

/**
 * What the device reads over a stretch like the trace, with a page cache of one size.
 *
 * @param requests null for a sample, whose bytes also lack what is read ahead in vain
 * @param otherHitRate with the multi-generation LRU, if the trace does not say whether it was on
 */
public record DeviceReads(
    Capacity size,
    double hitRate,
    @Nullable Double requests,
    double bytes,
    @Nullable Double otherHitRate) {
  private static final double MOST_SCALED = 4;

  /** The reads that pass the cache by, and so are the same at any size. */
  record Direct(long requests, long pages) {}

  /** The outlook gives the misses, and the recording's replay what a miss costs at this size. */
  static DeviceReads at(
      Capacity size, CacheModel model, Outlook outlook, Direct direct, @Nullable Double other) {
    Result replayed = model.simulator.replay(model.policy, size);
    double hitRate = outlook.hitRate(model.policy, size);
    double misses = (1 - hitRate) * (double) replayed.references();
    // A few stray misses do not tell what the many of a longer run cost; those of less memory do.
    for (long smaller = size.limit() / 2;
        smaller > 0 && misses > MOST_SCALED * (double) replayed.misses().total() + 1;
        smaller /= 2) {
      replayed = model.simulator.replay(model.policy, model.capacity(smaller));
    }
    double pageBytes = (double) model.recorded.pageBytes();
    Traffic traffic = replayed.traffic();
    if (traffic == null) {
      return new DeviceReads(size, hitRate, null, misses * pageBytes, other);
    }
    long replayedMisses = replayed.misses().total();
    if (replayedMisses == 0 && misses >= 1) {
      return new DeviceReads(
          size, hitRate, null, (misses + (double) traffic.pagesRead()) * pageBytes, other);
    }
    double factor = replayedMisses == 0 ? 1 : misses / (double) replayedMisses;
    double pages = scaled(traffic.pagesRead(), direct.pages, factor);
    double requests =
        Math.max(Math.min(1, pages), scaled(traffic.readRequests(), direct.requests, factor));
    return new DeviceReads(size, hitRate, requests, pages * pageBytes, other);
  }

  /** How much the hit rate depends on which way the kernel evicts. */
  public double doubt() {
    return otherHitRate == null ? 0 : Math.abs(otherHitRate - hitRate);
  }

  private static double scaled(long total, long fixed, double factor) {
    return Math.rint(
        (double) Math.min(total, fixed) + (double) Math.max(0, total - fixed) * factor);
  }
}
