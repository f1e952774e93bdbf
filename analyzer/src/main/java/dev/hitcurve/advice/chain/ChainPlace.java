package dev.hitcurve.advice.chain;

import dev.hitcurve.replay.size.Capacity;
import org.jspecify.annotations.Nullable;

/**
 * Where a cache stands behind another.
 *
 * @param outer the cache whose loads look this one up
 * @param share the part of this one's lookups that are such
 * @param change what following the advice does to those; null if it leaves them as they are
 * @param predictable false if they change and the trace does not tell how
 */
public record ChainPlace(String outer, double share, @Nullable Change change, boolean predictable) {
  /**
   * The outer cache as advised, for which this one's advice and predictions then are.
   *
   * @param traffic this cache's lookups then, for each of today's
   * @param mirrored whether each of its misses is one lookup here, and there are no others
   */
  public record Change(Capacity outerSize, double outerHitRate, double traffic, boolean mirrored) {
    /** The share of the outer cache's lookups that either of the two answers. */
    public @Nullable Double together(double innerHitRate) {
      return mirrored ? (Double) (outerHitRate + (1 - outerHitRate) * innerHitRate) : null;
    }
  }
}
