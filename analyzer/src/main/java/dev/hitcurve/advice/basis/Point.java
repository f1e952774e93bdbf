package dev.hitcurve.advice.basis;

import dev.hitcurve.replay.size.Capacity;

/** A size, and the hit rate of the cache's own policy there. */
public record Point(Capacity capacity, double hitRate) {
  public long size() {
    return capacity.limit();
  }
}
