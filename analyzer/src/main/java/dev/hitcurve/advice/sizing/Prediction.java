package dev.hitcurve.advice.sizing;

import dev.hitcurve.advice.basis.Point;
import dev.hitcurve.advice.steady.Band;
import dev.hitcurve.replay.size.Capacity;

/**
 * A size, and what the cache's own policy would hit there.
 *
 * @param extrapolated whether it holds more than the recording saw
 */
public record Prediction(Capacity capacity, Band band, boolean extrapolated) {
  public long size() {
    return capacity.limit();
  }

  public double hitRate() {
    return band.hitRate();
  }

  public Point point() {
    return new Point(capacity, hitRate());
  }
}
