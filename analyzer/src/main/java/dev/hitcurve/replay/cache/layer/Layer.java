package dev.hitcurve.replay.cache.layer;

import dev.hitcurve.replay.cache.Cache;
import dev.hitcurve.replay.cache.Traffic;
import org.jspecify.annotations.Nullable;

/** Behaviour in front of another cache, to which everything else is passed on. */
public abstract class Layer implements Cache {
  protected final Cache cache;

  protected Layer(Cache cache) {
    this.cache = cache;
  }

  @Override
  public void put(int key) {
    cache.put(key);
  }

  @Override
  public final void remove(int key) {
    cache.remove(key);
  }

  @Override
  public boolean contains(int key) {
    return cache.contains(key);
  }

  @Override
  public final boolean remembers(int key) {
    return cache.remembers(key);
  }

  @Override
  public final int prefetch(int key) {
    return cache.prefetch(key);
  }

  @Override
  public final @Nullable Traffic traffic() {
    return cache.traffic();
  }

  @Override
  public final void finish() {
    cache.finish();
  }
}
