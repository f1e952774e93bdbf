package dev.hitcurve.advice.basis;

import dev.hitcurve.advice.steady.Band;
import dev.hitcurve.advice.steady.Forecast;
import dev.hitcurve.model.Description;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.trace.Attributes;
import org.jspecify.annotations.Nullable;

/**
 * A measured point on the steady curve: what a warm cache held, and what it hit.
 *
 * @param forecast what the forecast alone gives there
 * @param error that of the measured hit rate, as a guide to the future
 */
record Anchor(PolicySpec policy, Capacity size, double observed, Band forecast, double error) {
  /** A cache that holds this share of something is taken to hold all of it. */
  private static final double NEARLY = 0.9;

  private static final double DEVIATIONS = 2.6;
  private static final double LEAST_ERROR = 0.002;

  /** Null unless the cache was warm, and had settled or did better than the forecast says. */
  static @Nullable Anchor of(CacheModel model, Forecast forecast) {
    Double observed = model.observedHitRate();
    if (observed == null
        || !model.startsWarm()
        || model.instances() > 1
        || model.recorded.counts().wasResized()) {
      return null;
    }
    Description stream = model.recorded.description();
    Long first = stream.number(model.weighted ? Attributes.FIRST_WEIGHT : Attributes.FIRST_ENTRIES);
    Long held = model.held();
    Capacity size = size(model, held, forecast);
    Band predicted = forecast.at(model.policy, size);
    boolean settled = first != null && held != null && (double) first >= NEARLY * (double) held;
    if (!settled && observed < predicted.hitRate() - LEAST_ERROR) {
      return null;
    }
    double chance =
        Math.sqrt(observed * (1 - observed) / (double) model.recorded.sample().lookups());
    // Where the forecast guesses nothing, its band is that of the traffic's own unrest.
    long seen = forecast.reach(model.weighted).limit() / Forecast.REACH;
    double unrest = forecast.at(model.policy, size.withLimit(Math.min(size.limit(), seen))).error();
    double error = Math.max(DEVIATIONS * chance, Math.min(unrest, 1 - observed));
    return new Anchor(model.policy, size, observed, predicted, Math.max(LEAST_ERROR, error));
  }

  /** A cache that has neither filled nor lost entries is like a full one of the size it has. */
  private static Capacity size(CacheModel model, @Nullable Long held, Forecast forecast) {
    Capacity limit = model.configured;

    if (held != null
        && held > 0
        && model.keepsAll()
        && (limit == null || (double) held < NEARLY * (double) limit.limit())) {
      return model.capacity(held);
    }
    long known = Math.max(forecast.reach(model.weighted).limit(), held == null ? 0 : held);
    return limit == null || (held != null && limit.limit() > 2 * known)
        ? model.capacity(known)
        : limit;
  }

  /**
   * Moves a forecast by as much of the error here as it is likely to share.
   *
   * @param sameCache whether only its size differs from the cache that was measured
   */
  Band correct(Band band, Capacity other, boolean sameCache) {
    double residual = observed - forecast.hitRate();
    boolean larger = other.limit() >= size.limit();
    double shared =
        larger
            ? (1 - band.hitRate()) / Math.max(LEAST_ERROR, 1 - forecast.hitRate())
            : band.error() / forecast.error();
    double hitRate = band.hitRate() + residual * (other.equals(size) ? 1 : Math.min(1, shared));
    double doublings =
        Math.abs(Math.log((double) other.limit() / (double) size.limit()) / Math.log(2));
    double away = sameCache ? Math.min(1, doublings) : 1;
    double doubt = away * residual / 2;
    double down = Math.hypot(error + away * (band.hitRate() - band.low() - error), doubt);
    double up = Math.hypot(error + away * (band.high() - band.hitRate() - error), doubt);
    if (!sameCache) {
      return new Band(hitRate, hitRate - down, hitRate + up);
    }
    return larger
        ? new Band(
            Math.max(observed, hitRate), Math.max(observed - error, hitRate - down), hitRate + up)
        : new Band(
            Math.min(observed, hitRate), hitRate - down, Math.min(observed + error, hitRate + up));
  }
}
