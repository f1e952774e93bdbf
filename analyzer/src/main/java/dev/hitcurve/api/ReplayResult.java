package dev.hitcurve.api;

import dev.hitcurve.replay.result.Result;

/** What one cache did with a stream. The five types of miss add up to {@link #misses}. */
public final class ReplayResult {
  private final Result result;

  ReplayResult(Result result) {
    this.result = result;
  }

  public long size() {
    return result.capacity().limit();
  }

  public long references() {
    return result.references();
  }

  public long hits() {
    return result.hits();
  }

  public long misses() {
    return result.misses().total();
  }

  /** From 0 to 1. */
  public double hitRate() {
    return result.hitRate();
  }

  public long compulsoryMisses() {
    return result.misses().compulsory();
  }

  public long capacityMisses() {
    return result.misses().capacity();
  }

  public long conflictMisses() {
    return result.misses().conflict();
  }

  public long invalidatedMisses() {
    return result.misses().invalidated();
  }

  public long expiredMisses() {
    return result.misses().expired();
  }

  /** Whether the figures are scaled up from a sample of the keys. */
  public boolean isEstimate() {
    return !result.accuracy().isExact();
  }

  /** For an estimate, how far the true hit rate is likely to be from this one at most; else 0. */
  public double errorBand() {
    return result.accuracy().errorBand();
  }

  @Override
  public String toString() {
    return (isEstimate() ? "about " : "")
        + hits()
        + " hits of "
        + references()
        + " at size "
        + size();
  }
}
