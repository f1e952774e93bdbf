package dev.hitcurve.replay.live;

/** What the sample has shown over a stretch. Misses are scaled up to all keys. */
public final class Drawn {
  /** Whether the lookups say what the application saw. */
  public boolean knowsOutcomes;

  /** Those in the sample, unscaled. */
  public long lookups;

  /** Those that the application had. */
  public double realMisses;

  /** By the index in {@link Factors}. */
  public final double[] misses = new double[Factors.COUNT];
}
