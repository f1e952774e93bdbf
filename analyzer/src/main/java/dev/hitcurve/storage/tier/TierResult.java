package dev.hitcurve.storage.tier;

import dev.hitcurve.storage.cost.Service;

/**
 * What RAM over flash over disk did with a stream.
 *
 * @param diskReads the lookups that neither tier had
 * @param dollars the price of the RAM and the flash
 */
public record TierResult(
    FlashRole role,
    long ramBytes,
    long flashBytes,
    long ramHits,
    long flashHits,
    long diskReads,
    long flashBytesWritten,
    long diskBytesWritten,
    Service service,
    double dollars) {
  public double shareOfLookups(long count) {
    return (double) count / Math.max(1, ramHits + flashHits + diskReads);
  }
}
