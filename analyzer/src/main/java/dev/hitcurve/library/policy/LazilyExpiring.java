package dev.hitcurve.library.policy;

import dev.hitcurve.replay.cache.Cache;
import dev.hitcurve.replay.cache.Cursor;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.cache.Setup;

/** Notices that an entry has expired only when it is looked up. Until then the entry takes room. */
final class LazilyExpiring implements Cache {
  private final Cache cache;
  private final Cursor cursor;
  private final Expiry expiry;
  private final long[] writes;
  private final long[] uses;

  LazilyExpiring(Setup setup, Cache cache) {
    this.cache = cache;
    cursor = setup.cursor();
    expiry = setup.expiry();
    writes = new long[setup.keys()];
    uses = new long[setup.keys()];
  }

  @Override
  public boolean lookup(int key) {
    if (hasExpired(key)) {
      cache.remove(key);
    }
    uses[key] = cursor.time();
    return cache.lookup(key);
  }

  @Override
  public void load(int key) {
    put(key);
  }

  @Override
  public void put(int key) {
    cache.put(key);
    writes[key] = cursor.time();
    uses[key] = cursor.time();
  }

  @Override
  public void remove(int key) {
    cache.remove(key);
  }

  @Override
  public boolean contains(int key) {
    return cache.contains(key) && !hasExpired(key);
  }

  @Override
  public void finish() {
    cache.finish();
  }

  private boolean hasExpired(int key) {
    return cursor.time() - writes[key] >= expiry.afterWrite()
        || cursor.time() - uses[key] >= expiry.afterAccess();
  }
}
