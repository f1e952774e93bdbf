package dev.hitcurve.replay.result;

/** Misses by type. The types add up to all misses. */
public record Misses(
    long compulsory, long capacity, long conflict, long invalidated, long expired) {
  public long total() {
    return compulsory + capacity + conflict + invalidated + expired;
  }

  public Misses withCapacity(long misses) {
    return new Misses(compulsory, misses, conflict, invalidated, expired);
  }

  /** Scales the types so that they add up to exactly {@code newTotal}. */
  public Misses scaledTo(long newTotal) {
    long[] types = {compulsory, capacity, conflict, invalidated, expired};
    double factor = (double) newTotal / Math.max(1, total());
    long sum = 0;
    for (int i = 0; i < types.length; i++) {
      long before = Math.round(sum * factor);
      sum += types[i];
      types[i] = Math.round(sum * factor) - before;
    }
    return new Misses(types[0], types[1], types[2], types[3], types[4]);
  }
}
