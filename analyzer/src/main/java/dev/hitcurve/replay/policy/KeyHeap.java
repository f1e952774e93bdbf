package dev.hitcurve.replay.policy;

/** A heap that finds any of its keys. Among equals, the one that was set first comes first. */
final class KeyHeap extends Heap {
  /** For each key its node; 0 when absent. */
  private final int[] nodeOf;

  private long tickets;

  KeyHeap(int keys) {
    nodeOf = new int[keys];
  }

  boolean contains(int key) {
    return nodeOf[key] != 0;
  }

  double priority(int key) {
    return priorityAt[nodeOf[key]];
  }

  /** Adds the key, or moves it. */
  void set(int key, double priority) {
    if (contains(key)) {
      settle(nodeOf[key], key, priority, tickets++);
    } else {
      add(key, priority, tickets++);
    }
  }

  void remove(int key) {
    removeNode(nodeOf[key]);
    nodeOf[key] = 0;
  }

  @Override
  void place(int node, int key, double priority, long ticket) {
    super.place(node, key, priority, ticket);
    nodeOf[key] = node;
  }
}
