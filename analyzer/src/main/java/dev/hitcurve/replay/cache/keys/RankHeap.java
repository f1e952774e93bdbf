package dev.hitcurve.replay.cache.keys;

/** Keys by a rank that may rise without the heap being told. {@link KeyHeap} must be told. */
public final class RankHeap extends Heap {
  private final int[] keyAt;
  private final long[] rankAt;

  public RankHeap(int capacity) {
    keyAt = new int[capacity + 1];
    rankAt = new long[capacity + 1];
  }

  public void add(int key, long rank) {
    keyAt[HAND] = key;
    rankAt[HAND] = rank;
    copy(HAND, rise(++size));
  }

  /** Takes each key's rank of today. */
  public int removeLowest(long[] ranks) {
    while (rankAt[1] != ranks[keyAt[1]]) {
      keyAt[HAND] = keyAt[1];
      rankAt[HAND] = ranks[keyAt[1]];
      copy(HAND, sink(1));
    }
    int lowest = keyAt[1];
    copy(size--, HAND);
    copy(HAND, sink(1));
    return lowest;
  }

  @Override
  boolean precedes(int node, int other) {
    return rankAt[node] < rankAt[other];
  }

  @Override
  void copy(int from, int to) {
    keyAt[to] = keyAt[from];
    rankAt[to] = rankAt[from];
  }
}
