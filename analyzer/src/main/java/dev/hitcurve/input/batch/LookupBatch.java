package dev.hitcurve.input.batch;

/** Plain lookups: each is a key, a time and an object's size. */
public final class LookupBatch {
  public final long[] keys;
  public final long[] times;
  public final long[] lengths;

  /** Room for the taker to number the keys. */
  public final int[] numbers;

  int count;

  LookupBatch(int room) {
    numbers = new int[room];
    keys = new long[room];
    times = new long[room];
    lengths = new long[room];
  }

  public int count() {
    return count;
  }
}
