package dev.hitcurve.replay.cache.keys;

import java.util.Arrays;

/** Keys by rising priority, and among equals by rising ticket. */
public class Heap {
  /** The root is node 1. */
  int[] keyAt = new int[2];

  double[] priorityAt = new double[2];
  private long[] ticketAt = new long[2];
  private int size;

  public final int size() {
    return size;
  }

  public final int first() {
    return keyAt[1];
  }

  public final long firstTicket() {
    return ticketAt[1];
  }

  public final void add(int key, double priority, long ticket) {
    if (++size == keyAt.length) {
      keyAt = Arrays.copyOf(keyAt, 2 * size);
      priorityAt = Arrays.copyOf(priorityAt, 2 * size);
      ticketAt = Arrays.copyOf(ticketAt, 2 * size);
    }
    settle(size, key, priority, ticket);
  }

  public final void moveFirst(double priority, long ticket) {
    settle(1, keyAt[1], priority, ticket);
  }

  public final void removeFirst() {
    removeNode(1);
  }

  final void removeNode(int node) {
    int last = size--;
    if (node != last) {
      settle(node, keyAt[last], priorityAt[last], ticketAt[last]);
    }
  }

  /** Puts a key where it belongs, given a node whose content may be dropped. */
  final void settle(int vacant, int key, double priority, long ticket) {
    int node = vacant;
    while (node > 1 && !precedes(node / 2, priority, ticket)) {
      node = pull(node / 2, node);
    }
    while (2 * node <= size) {
      int child = 2 * node;
      if (child < size && precedes(child + 1, priorityAt[child], ticketAt[child])) {
        child++;
      }
      if (!precedes(child, priority, ticket)) {
        break;
      }
      node = pull(child, node);
    }
    place(node, key, priority, ticket);
  }

  void place(int node, int key, double priority, long ticket) {
    keyAt[node] = key;
    priorityAt[node] = priority;
    ticketAt[node] = ticket;
  }

  private boolean precedes(int node, double priority, long ticket) {
    return priorityAt[node] < priority || (priorityAt[node] == priority && ticketAt[node] < ticket);
  }

  /** Fills a vacant node from another, and returns the one that is now vacant. */
  private int pull(int from, int vacant) {
    place(vacant, keyAt[from], priorityAt[from], ticketAt[from]);
    return from;
  }
}
