package dev.hitcurve.replay.cache.layer;

import dev.hitcurve.replay.cache.Cache;
import dev.hitcurve.replay.cache.Cursor;
import dev.hitcurve.replay.cache.Setup;
import java.util.function.IntConsumer;

/** Removes entries from a cache as soon as they expire, so that they take no room. */
public final class Expiring extends Layer {
  private final Cursor cursor;
  private final Lifetimes lifetimes;
  private final IntConsumer removal;

  public Expiring(Setup setup, Cache cache) {
    super(cache);
    cursor = setup.cursor();
    lifetimes = new Lifetimes(setup.keys(), setup.expiry());
    removal = cache::remove;
  }

  @Override
  public boolean lookup(int key) {
    lifetimes.advance(cursor.time(), removal);
    boolean hit = cache.lookup(key);
    if (hit) {
      lifetimes.accessed(key, cursor.note());
    }
    return hit;
  }

  @Override
  public void load(int key) {
    cache.load(key);
    lifetimes.written(key, cursor.note(), false);
  }

  @Override
  public void put(int key) {
    boolean cached = contains(key);
    cache.put(key);
    lifetimes.written(key, cursor.note(), cached);
  }

  @Override
  public boolean contains(int key) {
    lifetimes.advance(cursor.time(), removal);
    return cache.contains(key);
  }
}
