package dev.hitcurve.advice.sizing;

import dev.hitcurve.advice.basis.Point;
import dev.hitcurve.replay.size.Capacity;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * What size does for a cache under one horizon.
 *
 * @param curve in order of size, from 0; it has every size that is named elsewhere
 * @param today what the cache hits as it is; null if the trace does not come from one
 * @param ideal the smallest size that meets the goal, if any does
 * @param ceiling the most that any size is known to hit
 * @param reach the size that holds every key, or else the largest of which enough is known
 * @param mostHeld the most that a cache without a limit would hold
 * @param longerBy where larger sizes than are known would hit more: how many times as long a
 *     recording would know twice as far
 */
public record Prospect(
    List<Prediction> curve,
    Landmarks landmarks,
    @Nullable Double today,
    @Nullable Prediction ideal,
    double ceiling,
    Capacity reach,
    long mostHeld,
    @Nullable Double longerBy) {

  /** Whether the ideal size is only a lower bound. */
  public boolean atLeast() {
    return longerBy != null && landmarks.target() == null;
  }

  public Prediction at(long size) {
    return curve.stream().filter(point -> point.size() == size).findFirst().orElseThrow();
  }

  public List<Point> points() {
    return curve.stream().map(Prediction::point).toList();
  }

  /** The sizes to choose from on the way to the ideal one, or past an advised one. */
  public List<Prediction> ladder(@Nullable Capacity from) {
    return ideal == null ? List.of() : rungs(ideal.size(), from).stream().map(this::at).toList();
  }

  static List<Long> rungs(long top, @Nullable Capacity from) {
    long floor = from == null ? 0 : from.limit() + from.limit() / 4;
    return LongStream.of(Curve.rounded(top / 8, 1), Curve.rounded(top / 3, 1), top)
        .filter(size -> size > floor)
        .distinct()
        .boxed()
        .toList();
  }
}
