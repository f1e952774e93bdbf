package dev.hitcurve.advice.sizing;

import dev.hitcurve.advice.basis.Point;
import dev.hitcurve.replay.size.Capacity;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of sizes over which the hit rate jumps, as it does where a loop begins to fit.
 *
 * @param ahead whether it lies above the configured size, and within four times it
 */
public record Cliff(Point foot, Point top, boolean ahead) {
  private static final double LEAST_HEIGHT = 0.05;
  private static final int REACH = 4;

  /** How many times more a new entry gains on a cliff than the average entry of the cache. */
  private static final double STEEPNESS = 3;

  static List<Cliff> on(List<Point> curve, @Nullable Capacity today) {
    List<Cliff> cliffs = new ArrayList<>();
    int foot = 0;
    for (int top = 0; top < curve.size(); top++) {
      if (top + 1 < curve.size() && isSteepBelow(curve, top + 1)) {
        continue;
      }
      if (curve.get(top).hitRate() - curve.get(foot).hitRate() >= LEAST_HEIGHT) {
        long size = curve.get(top).size();
        boolean ahead = today != null && today.limit() < size && size <= REACH * today.limit();
        cliffs.add(new Cliff(curve.get(foot), curve.get(top), ahead));
      }
      foot = top + 1;
    }
    return List.copyOf(cliffs);
  }

  private static boolean isSteepBelow(List<Point> curve, int i) {
    return Curve.slope(curve, i)
        > STEEPNESS * Math.max(LEAST_HEIGHT, curve.get(i).hitRate()) / (double) curve.get(i).size();
  }
}
