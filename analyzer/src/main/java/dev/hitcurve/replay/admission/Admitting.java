package dev.hitcurve.replay.admission;

import dev.hitcurve.replay.cache.Cache;
import dev.hitcurve.replay.cache.layer.Layer;

/** A cache behind a filter. */
final class Admitting extends Layer {
  private final Filter filter;

  Admitting(Filter filter, Cache cache) {
    super(cache);
    this.filter = filter;
  }

  @Override
  public boolean lookup(int key) {
    filter.sighted(key);
    return cache.lookup(key);
  }

  @Override
  public void load(int key) {
    if (filter.admits(key, cache)) {
      cache.load(key);
    }
  }
}
