package dev.hitcurve.advice.steady;

/** A predicted hit rate, and the range that the true one is likely to lie in. */
public record Band(double hitRate, double low, double high) {
  /** Keeps all three from 0 to 1, and in order. */
  public Band {
    hitRate = Math.max(0, Math.min(1, hitRate));
    low = Math.max(0, Math.min(hitRate, low));
    high = Math.min(1, Math.max(hitRate, high));
  }

  public static Band around(double hitRate, double error) {
    return new Band(hitRate, hitRate - error, hitRate + error);
  }

  /** The distance to the farther end. */
  public double error() {
    return Math.max(hitRate - low, high - hitRate);
  }

  /** With another error, which has nothing to do with those so far. */
  public Band widened(double down, double up) {
    return new Band(
        hitRate,
        hitRate - Math.hypot(hitRate - low, down),
        hitRate + Math.hypot(high - hitRate, up));
  }

  public Band shifted(double by) {
    return new Band(hitRate + by, low + by, high + by);
  }

  /** With what the hash codes of its keys do to a cache whose policy depends on them. */
  public Band withLuck(double entries) {
    double luck =
        Math.min(1 - hitRate, 0.006 + Math.min(0.02, 0.25 / Math.sqrt(Math.max(1, entries))));
    return widened(luck, luck);
  }
}
