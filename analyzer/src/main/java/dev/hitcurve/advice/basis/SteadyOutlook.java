package dev.hitcurve.advice.basis;

import dev.hitcurve.advice.steady.Band;
import dev.hitcurve.advice.steady.Forecast;
import dev.hitcurve.advice.steady.Playback;
import dev.hitcurve.model.References;
import dev.hitcurve.replay.Simulator;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.play.Conditions;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.size.Capacity;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The hit rates of a {@link Forecast}, held to what a warm cache was seen to hit. */
public final class SteadyOutlook implements Outlook {
  private final Simulator cold;
  private final boolean weighted;
  private final Forecast forecast;
  private final long reach;
  private final @Nullable Anchor anchor;

  /** Whether the cache is used and set up as it was when the anchor was measured. */
  private final boolean asRecorded;

  private SteadyOutlook(
      Simulator cold,
      boolean weighted,
      Forecast forecast,
      @Nullable Anchor anchor,
      boolean asRecorded) {
    this.cold = cold;
    this.weighted = weighted;
    this.forecast = forecast;
    this.anchor = anchor;
    this.asRecorded = asRecorded;
    reach = Math.max(forecast.reach(weighted).limit(), anchor == null ? 0 : anchor.size().limit());
  }

  /** It takes over the simulator, whose stream must start cold and have no warm-up. */
  static SteadyOutlook of(CacheModel model, Simulator cold) {
    var forecast = new Forecast(cold);
    boolean asRecorded = cold.conditions().equals(Conditions.AS_RECORDED);
    return new SteadyOutlook(
        cold, model.weighted, forecast, asRecorded ? Anchor.of(model, forecast) : null, asRecorded);
  }

  /** What the forecast gave for a warm cache before it was held to the truth; else null. */
  public @Nullable Double unanchored() {
    return anchor == null ? null : (Double) anchor.forecast().hitRate();
  }

  /** The forecast for another cache that is asked the same. It is closed with this one. */
  public SteadyOutlook withoutAnchor() {
    return anchor == null ? this : new SteadyOutlook(cold, weighted, forecast, null, asRecorded);
  }

  /** Whether a size beyond the reach would still gain more than this. */
  public boolean risesBeyondReach(PolicySpec policy, double gain) {
    var edge = new Capacity(reach, weighted);
    double last = hitRate(policy, edge);
    return forecast.gainBeyond(edge) > gain
        && 1 - last > gain
        && last - hitRate(policy, edge.withLimit(reach / 2)) > gain / 2;
  }

  /** How many times as long a recording would see twice the keys. */
  public double timeToSeeTwice() {
    return forecast.timeToSeeTwice();
  }

  @Override
  public double hitRate(PolicySpec policy, @Nullable Capacity size) {
    return band(policy, size).hitRate();
  }

  @Override
  public Band band(PolicySpec policy, @Nullable Capacity size) {
    Capacity limit = size == null ? new Capacity(reach, weighted) : size;
    if (limit.limit() == 0) {
      return Band.around(0, 0);
    }
    Band band = forecast.at(policy, limit);
    return anchor == null || limit.weighted() != weighted
        ? band
        : anchor.correct(band, limit, asRecorded && policy.equals(anchor.policy()));
  }

  @Override
  public Playback playback(PolicySpec policy, Capacity size) {
    return forecast.playback(policy, size);
  }

  @Override
  public long reach() {
    return reach;
  }

  @Override
  public long mostHeld() {
    return forecast.mostHeld(weighted);
  }

  @Override
  public int slack() {
    return 1;
  }

  @Override
  public int digits() {
    return 2;
  }

  @Override
  public Outlook changed(UnaryOperator<References> use, @Nullable Expiry expiry) {
    Simulator other = cold.changed(use, expiry);
    return new SteadyOutlook(other, weighted, new Forecast(other), anchor, false);
  }

  @Override
  public void close() {
    forecast.close();
    cold.close();
  }
}
