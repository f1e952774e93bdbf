package dev.hitcurve.advice.sizing;

import com.google.common.primitives.Doubles;
import dev.hitcurve.advice.basis.CacheModel;
import dev.hitcurve.advice.basis.Outlook;
import dev.hitcurve.advice.basis.Point;
import dev.hitcurve.advice.basis.SteadyOutlook;
import dev.hitcurve.advice.steady.Band;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.support.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Explores a cache's curve under one horizon, and sums it up as a {@link Prospect}. */
public final class Survey {
  /** A prediction this close to what the application saw is given as that figure. */
  private static final double SAME = 0.01;

  /** So is one this close, if its own error is as large. */
  private static final double NEARLY_SAME = 0.025;

  public final Outlook outlook;
  public final Curve curve;
  public final Landmarks landmarks;

  private final CacheModel model;
  private final Goal goal;
  private final ToDoubleFunction<Capacity> doubt;
  private final @Nullable Double longerBy;

  /**
   * @param doubt what widens the band of any prediction for a size, beyond the outlook's own error
   */
  public Survey(
      CacheModel model,
      Outlook outlook,
      Goal goal,
      ToDoubleFunction<Capacity> doubt,
      Workers workers) {
    this.model = model;
    this.outlook = outlook;
    this.goal = goal;
    this.doubt = doubt;
    curve = new Curve(model, outlook, workers);
    landmarks = Landmarks.on(curve, model, goal);
    longerBy =
        outlook instanceof SteadyOutlook steady
                && steady.risesBeyondReach(
                    model.policy, Math.max(goal.tolerance(), Goal.DEFAULT.tolerance()) / 2)
            ? (Double) steady.timeToSeeTwice()
            : null;
  }

  public @Nullable Point ideal() {
    return goal.target() == null ? landmarks.nearCeiling() : landmarks.target();
  }

  /**
   * Today's hit rate as the report gives it: what the application saw, where that stands for it.
   */
  public @Nullable Double today() {
    Double replayed = curve.today();
    Double observed = model.observedHitRate();
    if (replayed == null || observed == null || !model.isAsRecorded()) {
      return replayed;
    }
    // Only the difference that the horizon makes is taken from the replays.
    double change = replayed - Objects.requireNonNull(model.hitRateToday(model.replayed()));
    double noise =
        Doubles.constrainToRange(
            outlook.band(model.policy, model.configured).error(), SAME, NEARLY_SAME);
    return Math.abs(replayed - observed) <= SAME || Math.abs(change) <= noise
        ? observed
        : Math.max(0, Math.min(1, observed + change));
  }

  long mostHeld() {
    return Math.max(outlook.mostHeld(), Objects.requireNonNullElse(model.held(), 0L));
  }

  boolean risesBeyondReach() {
    return longerBy != null;
  }

  public Band band(PolicySpec policy, @Nullable Capacity size) {
    if (size != null && size.limit() == 0) {
      return Band.around(0, 0);
    }
    double more = doubt.applyAsDouble(size == null ? model.capacity(outlook.reach()) : size);
    return outlook.band(policy, size).widened(more, more);
  }

  /** With these sizes among its points. */
  public Prospect prospect(List<Capacity> named) {
    Point ideal = ideal();
    List<Long> sizes =
        new ArrayList<>(ideal == null ? List.of() : Prospect.rungs(ideal.size(), model.configured));
    named.stream()
        .filter(size -> size.weighted() == model.weighted)
        .forEach(size -> sizes.add(size.limit()));
    curve.measure(sizes);
    return new Prospect(
        curve.points().stream().map(this::prediction).toList(),
        landmarks,
        today(),
        ideal == null ? null : prediction(ideal),
        curve.ceiling(),
        model.capacity(outlook.reach()),
        mostHeld(),
        longerBy);
  }

  private Prediction prediction(Point point) {
    return new Prediction(
        point.capacity(),
        band(model.policy, point.capacity()),
        outlook instanceof SteadyOutlook
            && point.size() > model.simulator.everything(model.weighted).limit());
  }
}
