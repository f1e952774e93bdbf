package dev.hitcurve.replay.size;

/** How much a cache holds: a number of entries or pages, or a total weight such as bytes. */
public record Capacity(long limit, boolean weighted) {
  /** Sums of a few limits stay within a long. */
  public static final long MAX_LIMIT = 1L << 60;

  public static Capacity entries(long limit) {
    return new Capacity(limit, false);
  }

  public Capacity withLimit(long otherLimit) {
    return new Capacity(otherLimit, weighted);
  }
}
