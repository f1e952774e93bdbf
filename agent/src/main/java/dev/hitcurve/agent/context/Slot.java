package dev.hitcurve.agent.context;

import org.jspecify.annotations.Nullable;

/**
 * A probe's state in the running {@link Context}. Kept in a constant, it costs a hook what a static
 * field would.
 */
public final class Slot<T> {
  volatile @Nullable T state;

  /** Null between recordings. */
  public @Nullable T get() {
    return state;
  }
}
