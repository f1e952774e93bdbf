package dev.hitcurve.replay.cache.keys;

/** Doubly linked rings over numbered nodes. A node's two links share a cache line. */
public final class Links {
  private final int[] links;

  public Links(int nodes) {
    links = new int[2 * nodes];
  }

  public void makeRing(int node) {
    links[2 * node] = node;
    links[2 * node + 1] = node;
  }

  public int previous(int node) {
    return links[2 * node];
  }

  public int next(int node) {
    return links[2 * node + 1];
  }

  public void insertBefore(int anchor, int node) {
    int previous = previous(anchor);
    links[2 * node] = previous;
    links[2 * node + 1] = anchor;
    links[2 * previous + 1] = node;
    links[2 * anchor] = node;
  }

  public void unlink(int node) {
    int previous = previous(node);
    int next = next(node);
    links[2 * previous + 1] = next;
    links[2 * next] = previous;
  }
}
