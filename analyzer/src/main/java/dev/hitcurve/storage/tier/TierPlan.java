package dev.hitcurve.storage.tier;

import dev.hitcurve.replay.size.Size;
import org.jspecify.annotations.Nullable;

/**
 * The hierarchy that the user asks about.
 *
 * @param checkpointNanos null if the user gave none
 * @param budgetDollars to split between RAM and flash; null for the price of the given sizes
 * @param transientSize the part of the RAM that is the transient cache; null for half
 * @param writeStallNanos how long flash writes at a stretch
 */
public record TierPlan(
    Size ram,
    Size flash,
    @Nullable Long checkpointNanos,
    @Nullable Double budgetDollars,
    @Nullable Size transientSize,
    Promotion promotion,
    long writeStallNanos) {
  /**
   * When an object moves between the transient cache and flash.
   *
   * @param hits in the transient cache, after which it is written to flash
   * @param leastLifeNanos it stays where it is if it would expire sooner than this
   * @param demote whether an object that flash evicts goes back to the transient cache
   * @param keyShare the fraction of the keys that take this way; the rest are written at once
   */
  public record Promotion(int hits, long leastLifeNanos, boolean demote, double keyShare) {}
}
