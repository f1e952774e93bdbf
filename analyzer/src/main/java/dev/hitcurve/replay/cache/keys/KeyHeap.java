package dev.hitcurve.replay.cache.keys;

import java.util.Arrays;

/** Keys by rising priority; among equals, the one whose priority was set first comes first. */
public final class KeyHeap extends Heap {
  /** For each key its node; 0 when absent. */
  private final int[] nodeOf;

  private int[] keyAt = new int[2];
  private double[] priorityAt = new double[2];
  private long[] ticketAt = new long[2];
  private long tickets;

  public KeyHeap(int keys) {
    nodeOf = new int[keys];
  }

  public int size() {
    return size;
  }

  public boolean contains(int key) {
    return nodeOf[key] != 0;
  }

  public int first() {
    return keyAt[1];
  }

  public double priority(int key) {
    return priorityAt[nodeOf[key]];
  }

  /** Adds the key, or moves it. */
  public void set(int key, double priority) {
    if (size + 1 == keyAt.length) {
      keyAt = Arrays.copyOf(keyAt, 2 * keyAt.length);
      priorityAt = Arrays.copyOf(priorityAt, keyAt.length);
      ticketAt = Arrays.copyOf(ticketAt, keyAt.length);
    }
    settle(contains(key) ? nodeOf[key] : ++size, key, priority, tickets++);
  }

  public void remove(int key) {
    int node = nodeOf[key];
    int last = size--;
    if (node != last) {
      settle(node, keyAt[last], priorityAt[last], ticketAt[last]);
    }
    nodeOf[key] = 0;
  }

  private void settle(int vacant, int key, double priority, long ticket) {
    keyAt[HAND] = key;
    priorityAt[HAND] = priority;
    ticketAt[HAND] = ticket;
    copy(HAND, sink(rise(vacant)));
  }

  @Override
  boolean precedes(int node, int other) {
    return priorityAt[node] < priorityAt[other]
        || (priorityAt[node] == priorityAt[other] && ticketAt[node] < ticketAt[other]);
  }

  @Override
  void copy(int from, int to) {
    int key = keyAt[from];
    keyAt[to] = key;
    priorityAt[to] = priorityAt[from];
    ticketAt[to] = ticketAt[from];
    nodeOf[key] = to;
  }
}
