package dev.hitcurve.api;

import dev.hitcurve.advice.sizing.Prediction;
import java.util.Locale;

/** A size, and what the cache's own policy would hit there. Hit rates are from 0 to 1. */
public final class CurvePoint {
  private final Prediction prediction;

  CurvePoint(Prediction prediction) {
    this.prediction = prediction;
  }

  /** In the stream's {@link CacheAnalysis#unit}. */
  public long size() {
    return prediction.size();
  }

  public double hitRate() {
    return prediction.hitRate();
  }

  /** The least that the true hit rate is likely to be. */
  public double low() {
    return prediction.band().low();
  }

  /** The most that the true hit rate is likely to be. */
  public double high() {
    return prediction.band().high();
  }

  /** Whether this size holds more than the recording saw. */
  public boolean isExtrapolated() {
    return prediction.extrapolated();
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT, "%.4f (%.4f to %.4f) at size %d", hitRate(), low(), high(), size());
  }
}
