package dev.hitcurve.advice.sizing;

import dev.hitcurve.advice.basis.Advice;
import dev.hitcurve.advice.basis.Advice.Kind;
import dev.hitcurve.advice.basis.CacheModel;
import dev.hitcurve.advice.basis.Point;
import dev.hitcurve.advice.basis.SavingEstimator;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Decides whether a cache should grow, shrink, stay or go. */
public final class SizeAdvisor {
  /** A cache that can hit less often than this is not worth its code. */
  public static final double USELESS = 0.02;

  /**
   * A cache this close to the goal has met it, so that advice that was followed is not repeated.
   */
  private static final double NOISE = 0.0025;

  /** A cache is too large from this many times the size it needs. */
  private static final double OVERSIZE = 1.5;

  private static final MathContext ROUNDED_UP = new MathContext(2, RoundingMode.UP);

  private final CacheModel model;
  private final Curve curve;
  private final Landmarks landmarks;
  private final SavingEstimator savings;
  private final double ceiling;

  public SizeAdvisor(CacheModel model, Curve curve, Landmarks landmarks, SavingEstimator savings) {
    this.model = model;
    this.curve = curve;
    this.landmarks = landmarks;
    this.savings = savings;
    ceiling = model.simulator.ceiling().hitRate();
  }

  public Optional<Advice> advise(Goal goal) {
    Double today = model.hitRateToday();
    Double target = goal.target();
    Point wanted = landmarks.target() != null ? landmarks.target() : landmarks.nearCeiling();
    double enough =
        target != null && landmarks.target() != null ? target : ceiling - goal.tolerance() - NOISE;
    if (ceiling < USELESS) {
      return today == null
          ? Optional.empty()
          : Optional.of(resize(Kind.REMOVE, today, curve.at(0), null));
    }
    if (today != null && model.instances() > 1) {
      return Optional.of(
          today >= enough
              ? keep(today)
              : new Advice(
                  Kind.GROW, null, today, ceiling, savings.of(ceiling - today, null), null));
    }
    if (wanted == null || wanted.size() == 0) {
      return Optional.empty();
    }
    if (today == null) {
      return Optional.of(moveTo(Kind.PROVIDE, null, wanted, false));
    }
    return Optional.of(today < enough ? grow(today, wanted) : shrinkOrKeep(today, wanted));
  }

  private Advice grow(double today, Point wanted) {
    // A curve can dip, so that a cache misses the goal which a smaller one reaches.
    boolean larger = model.configured == null || wanted.size() > model.configured.limit();
    return moveTo(larger ? Kind.GROW : Kind.SHRINK, today, wanted, false);
  }

  /** One point is little beside a hit rate of 80%, but beside 99.9% it is ten times the misses. */
  private Advice shrinkOrKeep(double today, Point wanted) {
    Point least = landmarks.leastMemory();
    boolean spares =
        least != null && least.size() > wanted.size() && 1 - wanted.hitRate() > 2 * (1 - today);
    Point basis = least != null && spares ? least : wanted;
    if (model.configured == null) {
      Double observed = model.observedHitRate();
      return observed != null && model.isUnbounded(observed)
          ? moveTo(Kind.BOUND, today, basis, spares)
          : keep(today);
    }
    Advice shrink = moveTo(Kind.SHRINK, today, basis, spares);
    long size = Objects.requireNonNull(shrink.size()).limit();
    return (double) model.configured.limit() >= OVERSIZE * (double) size ? shrink : keep(today);
  }

  private Advice keep(double today) {
    return new Advice(Kind.KEEP, model.configured, today, today, savings.of(0, 0L), null);
  }

  private Advice moveTo(Kind kind, @Nullable Double today, Point basis, boolean spares) {
    Point size = basis;
    if (Landmarks.isOnEdge(curve, basis)) {
      size =
          curve.at(
              BigDecimal.valueOf(basis.size() + basis.size() / 10).round(ROUNDED_UP).longValue());
    }
    return resize(kind, today, size, new Advice.Sizing(basis, spares));
  }

  private Advice resize(
      Kind kind, @Nullable Double today, Point size, Advice.@Nullable Sizing sizing) {
    Long freed = null;
    if (model.configured != null || kind == Kind.BOUND) {
      long held =
          model.configured == null
              ? curve.everything()
              : Math.min(model.configured.limit(), curve.everything());
      freed = held - Math.min(size.size(), curve.everything());
    }
    return new Advice(
        kind,
        size.capacity(),
        today,
        size.hitRate(),
        savings.of(today == null ? 0 : size.hitRate() - today, freed),
        sizing);
  }
}
