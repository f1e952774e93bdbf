package dev.hitcurve.advice.sizing;

import dev.hitcurve.advice.basis.CacheModel;
import dev.hitcurve.advice.basis.Point;
import dev.hitcurve.replay.linux.Linux;
import dev.hitcurve.trace.Attributes;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The sizes worth knowing on a cache's curve.
 *
 * @param nearCeiling the smallest within the tolerance of the ceiling
 * @param target the smallest that reaches the goal's target; null without one, or if none does
 * @param knee where more memory begins to buy less than it does on average up to {@code
 *     nearCeiling}
 * @param leastMemory the smallest that keeps today's hit rate
 */
public record Landmarks(
    @Nullable Point nearCeiling,
    @Nullable Point target,
    @Nullable Point knee,
    @Nullable Point leastMemory,
    List<Cliff> cliffs) {
  public static final Landmarks NONE = new Landmarks(null, null, null, null, List.of());

  /** Today's hit rate is kept if it falls by less than this, and the misses rise by under 1%. */
  private static final double NEGLIGIBLE_LOSS = 0.001;

  /** A curve that stays this close to a straight line has no knee. */
  private static final double LEAST_BEND = 0.05;

  /** The loss from a tenth less room that marks a size as lying on an edge. */
  private static final double EDGE_LOSS = 0.03;

  public static Landmarks on(Curve curve, CacheModel model, Goal goal) {
    curve.survey();
    List<Point> survey = curve.points();
    // Small reads pad the hit rate, and a point of it can then be most of what the device reads.
    double padding =
        goal.equals(Goal.DEFAULT) && model.policy.isLinux()
            ? Linux.shareWithinAPage(model.recorded)
            : 0;
    Point nearCeiling = reaching(curve, model, curve.ceiling() - goal.tolerance() * (1 - padding));
    Double target = goal.target();
    return new Landmarks(
        nearCeiling,
        target == null ? null : reaching(curve, model, target),
        nearCeiling == null ? null : knee(survey, nearCeiling),
        leastMemory(curve, model),
        Cliff.on(survey, model.configured));
  }

  /** Whether slightly more keys would cost the size many of its hits. */
  static boolean isOnEdge(Curve curve, Point point) {
    return point.hitRate() - curve.at(curve.roughly(point.size() - point.size() / 10)).hitRate()
        > EDGE_LOSS;
  }

  /**
   * The trace does not tell which segment a key falls in. On an edge that matters, so there the
   * size allows for a segment that gets three standard deviations more than its share.
   */
  private static @Nullable Point reaching(Curve curve, CacheModel model, double hitRate) {
    Point point = curve.smallestReaching(hitRate).orElse(null);
    long segments = model.recorded.description().number(Attributes.SEGMENTS, 1);
    if (point == null || segments <= 1 || model.weighted || !isOnEdge(curve, point)) {
      return point;
    }
    return curve.at(
        curve.roughly(
            point.size() + Math.round(3 * Math.sqrt((double) point.size() * (double) segments))));
  }

  private static @Nullable Point knee(List<Point> curve, Point end) {
    ToDoubleFunction<Point> bend =
        point -> point.hitRate() - end.hitRate() * (double) point.size() / (double) end.size();
    return curve.stream()
        .filter(point -> point.hitRate() > end.hitRate() / 2 && point.size() < end.size())
        .max(Comparator.comparingDouble(bend))
        .filter(point -> bend.applyAsDouble(point) >= LEAST_BEND * end.hitRate())
        .orElse(null);
  }

  private static @Nullable Point leastMemory(Curve curve, CacheModel model) {
    Double today = curve.today();
    if (today == null || model.instances() > 1) {
      return null;
    }
    double kept = today - Math.min(NEGLIGIBLE_LOSS, (1 - today) / 100);
    if (model.configured == null) {
      return reaching(curve, model, kept);
    }
    Point configured = curve.at(model.configured.limit());
    long slightlyLess = curve.roughly(configured.size() - configured.size() / 10);
    Point least = curve.at(slightlyLess).hitRate() < kept ? null : reaching(curve, model, kept);
    return least == null || least.size() > configured.size() ? configured : least;
  }
}
