package dev.hitcurve.replay.cache;

import dev.hitcurve.support.UsageException;
import org.jspecify.annotations.Nullable;

/** A simulated cache over dense keys. The time and weight of a call are at its {@link Cursor}. */
public interface Cache {
  int NO_KEY = -1;

  /** Returns whether the key is cached, and counts that as a use. It loads nothing. */
  boolean lookup(int key);

  /** Stores the key of a lookup that just missed. */
  void load(int key);

  /** Stores a key that may or may not be cached. */
  void put(int key);

  void remove(int key);

  /** As {@link #lookup}, without any effect. */
  boolean contains(int key);

  /** The first key that loading this one would evict, or {@link #NO_KEY} if there is room. */
  default int victimFor(int key) {
    throw new UsageException("tinylfu admission needs a policy that names its victim beforehand");
  }

  /** Reads what a call on this key would read first, and returns any of it. */
  default int prefetch(int key) {
    return 0;
  }

  /** Whether the key is cached, or the policy has a ghost of it. */
  default boolean remembers(int key) {
    return contains(key);
  }

  /** Whether it also works with keys beyond those of its {@link Setup}. */
  default boolean takesAnyKey() {
    return false;
  }

  /** Checks invariants when the replay ends. */
  default void finish() {}

  /** What went to and from the device, once finished; null unless the cache models one. */
  default @Nullable Traffic traffic() {
    return null;
  }
}
