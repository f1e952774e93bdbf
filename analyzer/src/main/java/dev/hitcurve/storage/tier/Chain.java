package dev.hitcurve.storage.tier;

import dev.hitcurve.replay.cache.keys.Links;

/** An LRU chain of objects with sizes. An object keeps the size that it was added with. */
final class Chain {
  private static final long ABSENT = 0;

  private final Links links;
  private final int head;
  private final long capacity;

  /** One more than each object's size, since a size may be 0. */
  private final long[] sizes;

  private final Evicted evicted;
  private long used;

  /** Receives what the chain pushes out. */
  @FunctionalInterface
  interface Evicted {
    Evicted DROP = (key, bytes) -> {};

    void accept(int key, long bytes);
  }

  Chain(int keys, long capacity, Evicted evicted) {
    this.capacity = capacity;
    this.evicted = evicted;
    head = keys;
    links = new Links(keys + 1);
    links.makeRing(head);
    sizes = new long[keys];
  }

  boolean contains(int key) {
    return sizes[key] != ABSENT;
  }

  long bytes(int key) {
    return sizes[key] - 1;
  }

  boolean fits(long bytes) {
    return bytes <= capacity && capacity > 0;
  }

  /** Makes the key the most recent, and returns whether it is there. */
  boolean touch(int key) {
    if (!contains(key)) {
      return false;
    }
    links.unlink(key);
    links.insertBefore(head, key);
    return true;
  }

  /** Adds a key that is not there. One that cannot fit is pushed out at once. */
  void add(int key, long bytes) {
    if (!fits(bytes)) {
      evicted.accept(key, bytes);
      return;
    }
    while (used + bytes > capacity) {
      int oldest = links.next(head);
      long freed = bytes(oldest);
      remove(oldest);
      evicted.accept(oldest, freed);
    }
    links.insertBefore(head, key);
    sizes[key] = bytes + 1;
    used += bytes;
  }

  /** Returns whether the key was there. */
  boolean remove(int key) {
    if (!contains(key)) {
      return false;
    }
    links.unlink(key);
    used -= bytes(key);
    sizes[key] = ABSENT;
    return true;
  }
}
