package dev.hitcurve.advice.sizing;

import org.jspecify.annotations.Nullable;

/**
 * The hit rate that the ideal size must reach.
 *
 * @param tolerance how far below the ceiling is good enough, as a fraction
 * @param target a hit rate to reach instead
 */
public record Goal(double tolerance, @Nullable Double target) {
  public static final Goal DEFAULT = new Goal(0.01, null);

  public double hitRate(double ceiling) {
    return target != null ? target : ceiling - tolerance;
  }
}
