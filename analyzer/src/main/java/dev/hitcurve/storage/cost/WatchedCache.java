package dev.hitcurve.storage.cost;

import dev.hitcurve.replay.cache.Cache;
import dev.hitcurve.replay.cache.Cursor;
import dev.hitcurve.replay.cache.Traffic;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.policy.PolicyType;
import java.util.Objects;

/** Tells of each lookup and put of a cache that models its device, with the traffic so far. */
final class WatchedCache implements Cache {
  private final Cache cache;
  private final Cursor cursor;
  private final Watcher watcher;

  interface Watcher {
    void hit(Cursor step);

    void missed(Cursor step, Traffic soFar);

    void put(Cursor step, Traffic soFar);
  }

  private WatchedCache(Cache cache, Cursor cursor, Watcher watcher) {
    this.cache = cache;
    this.cursor = cursor;
    this.watcher = watcher;
  }

  static PolicySpec around(PolicySpec policy, Watcher watcher) {
    PolicyType type = policy.type();
    return new PolicySpec(
        new PolicyType(
            type.name(),
            type.kind(),
            type.parameters(),
            setup -> new WatchedCache(type.factory().apply(setup), setup.cursor(), watcher),
            setup -> null,
            false),
        policy.choice());
  }

  @Override
  public boolean lookup(int key) {
    boolean hit = cache.lookup(key);
    if (hit) {
      watcher.hit(cursor);
    } else {
      watcher.missed(cursor, traffic());
    }
    return hit;
  }

  @Override
  public void load(int key) {
    cache.load(key);
  }

  @Override
  public void put(int key) {
    cache.put(key);
    watcher.put(cursor, traffic());
  }

  @Override
  public void remove(int key) {
    cache.remove(key);
  }

  @Override
  public boolean contains(int key) {
    return cache.contains(key);
  }

  @Override
  public void finish() {
    cache.finish();
  }

  @Override
  public Traffic traffic() {
    return Objects.requireNonNull(cache.traffic());
  }
}
