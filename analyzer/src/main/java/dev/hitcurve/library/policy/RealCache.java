package dev.hitcurve.library.policy;

import dev.hitcurve.replay.cache.Cache;
import dev.hitcurve.replay.cache.Cursor;
import dev.hitcurve.replay.cache.Setup;
import dev.hitcurve.trace.Sampling;
import java.util.Map;

/**
 * A real library's cache, seen as a map from key to weight. Keys are mixed as hashes would be:
 * dense numbers would spread over segments and sketches more evenly than an application's keys do.
 */
abstract class RealCache implements Cache {
  private final Map<Long, Integer> entries;
  private final Cursor cursor;
  private final long salt;

  RealCache(Setup setup, Map<Long, Integer> entries) {
    this.entries = entries;
    cursor = setup.cursor();
    salt = setup.parameters().getOrDefault("seed", 0.0).longValue() << Integer.SIZE;
  }

  @Override
  public final boolean lookup(int key) {
    return entries.get(mixed(key)) != null;
  }

  @Override
  public final void load(int key) {
    put(key);
  }

  @Override
  public final void put(int key) {
    entries.put(mixed(key), (int) Math.min(cursor.weight(), Integer.MAX_VALUE));
  }

  @Override
  public final void remove(int key) {
    entries.remove(mixed(key));
  }

  @Override
  public final boolean contains(int key) {
    return entries.containsKey(mixed(key));
  }

  @Override
  public final boolean takesAnyKey() {
    return true;
  }

  private long mixed(int key) {
    return Sampling.mix(salt + cursor.identity(key));
  }
}
