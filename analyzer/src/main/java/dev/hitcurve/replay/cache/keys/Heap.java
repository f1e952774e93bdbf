package dev.hitcurve.replay.cache.keys;

/** The sifting of a binary heap. A subclass holds the nodes, in arrays that suit its order. */
abstract class Heap {
  /** The node where an entry waits for its place. The root is node 1. */
  static final int HAND = 0;

  int size;

  abstract boolean precedes(int node, int other);

  abstract void copy(int from, int to);

  /** Returns the node that is vacant after the hand's entry has risen from this one. */
  final int rise(int vacant) {
    int node = vacant;
    for (; node > 1 && precedes(HAND, node / 2); node /= 2) {
      copy(node / 2, node);
    }
    return node;
  }

  /** Likewise, downwards. */
  final int sink(int vacant) {
    int node = vacant;
    for (int child = 2 * node; child <= size; child = 2 * node) {
      child += child < size && precedes(child + 1, child) ? 1 : 0;
      if (precedes(HAND, child)) {
        break;
      }
      copy(child, node);
      node = child;
    }
    return node;
  }
}
