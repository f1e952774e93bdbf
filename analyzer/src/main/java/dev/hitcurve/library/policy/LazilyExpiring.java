package dev.hitcurve.library.policy;

import dev.hitcurve.model.step.Note;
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
  private final long[] deadlines;

  LazilyExpiring(Setup setup, Cache cache) {
    this.cache = cache;
    cursor = setup.cursor();
    expiry = setup.expiry();
    writes = new long[setup.keys()];
    uses = new long[setup.keys()];
    deadlines = new long[expiry.isByEntry() ? setup.keys() : 0];
  }

  @Override
  public boolean lookup(int key) {
    if (hasExpired(key)) {
      cache.remove(key);
    }
    uses[key] = cursor.time();
    renew(key, Note.renewal(cursor.note()));
    return cache.lookup(key);
  }

  @Override
  public void load(int key) {
    put(key);
  }

  @Override
  public void put(int key) {
    renew(key, contains(key) ? Note.renewal(cursor.note()) : expiry.ofNewEntry(cursor.note()));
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

  private void renew(int key, long lifetime) {
    if (expiry.isByEntry() && lifetime != Note.NO_LIFETIME) {
      deadlines[key] = cursor.time() + lifetime;
    }
  }

  private boolean hasExpired(int key) {
    return (expiry.isByEntry() && cursor.time() >= deadlines[key])
        || cursor.time() - writes[key] >= expiry.afterWrite()
        || cursor.time() - uses[key] >= expiry.afterAccess();
  }
}
