package dev.hitcurve.replay.cache.keys;

/** A heap that finds any of its keys. Among equals, the one that was set first comes first. */
public final class KeyHeap extends Heap {
  /** For each key its node; 0 when absent. */
  private final int[] nodeOf;

  private long tickets;

  public KeyHeap(int keys) {
    nodeOf = new int[keys];
  }

  public boolean contains(int key) {
    return nodeOf[key] != 0;
  }

  public double priority(int key) {
    return priorityAt[nodeOf[key]];
  }

  /** Adds the key, or moves it. */
  public void set(int key, double priority) {
    if (contains(key)) {
      settle(nodeOf[key], key, priority, tickets++);
    } else {
      add(key, priority, tickets++);
    }
  }

  public void remove(int key) {
    removeNode(nodeOf[key]);
    nodeOf[key] = 0;
  }

  @Override
  void place(int node, int key, double priority, long ticket) {
    super.place(node, key, priority, ticket);
    nodeOf[key] = node;
  }
}
