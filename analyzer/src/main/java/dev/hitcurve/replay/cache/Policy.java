package dev.hitcurve.replay.cache;

/**
 * An order of eviction. {@link BoundedCache} keeps the bound: to store a key it calls {@link
 * #prepare}, then {@link #victim} and {@link #evict} until there is room, then {@link #insert}.
 */
public interface Policy {
  boolean contains(int key);

  /** See {@link Cache#remembers}. */
  default boolean remembers(int key) {
    return contains(key);
  }

  /** See {@link Cache#prefetch}. */
  default int prefetch(int key) {
    return 0;
  }

  /** A cached key was looked up or overwritten. */
  void touch(int key);

  /** The key is about to be stored. Its old weight still holds, so this is where a ghost goes. */
  default void prepare(int key) {}

  /** The cached key to evict next. Asking again without a change in between gives the same key. */
  int victim();

  default void evict(int victim) {
    remove(victim);
  }

  void insert(int key);

  /** The application removed a cached key. */
  void remove(int key);
}
