package dev.hitcurve.replay.cache.layer;

import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.cache.Weights;
import dev.hitcurve.replay.cache.keys.KeyLists;
import java.util.function.IntConsumer;

/** Tells when entries expire. With a fixed lifetime they do so in the order they were stamped. */
public final class Lifetimes {
  private static final int STAMPED = 1;

  private final Clock sinceWrite;
  private final Clock sinceAccess;
  private long now;

  public Lifetimes(int keys, Expiry expiry) {
    sinceWrite = new Clock(keys, expiry.afterWrite());
    sinceAccess = new Clock(keys, expiry.afterAccess());
  }

  /** Reports each key whose lifetime has run out. It may have left its cache before. */
  public void advance(long time, IntConsumer expired) {
    now = time;
    sinceWrite.expire(expired);
    sinceAccess.expire(expired);
  }

  public void written(int key) {
    sinceWrite.stamp(key);
    sinceAccess.stamp(key);
  }

  public void accessed(int key) {
    sinceAccess.stamp(key);
  }

  private final class Clock {
    private final long lifetime;
    private final KeyLists order;
    private final long[] stamps;

    Clock(int keys, long lifetime) {
      this.lifetime = lifetime;
      stamps = new long[lifetime == Expiry.NEVER ? 0 : keys];
      order = new KeyLists(stamps.length, Weights.ALL_ONE, 1);
    }

    void stamp(int key) {
      if (lifetime != Expiry.NEVER) {
        order.removeIfPresent(key);
        order.add(STAMPED, key);
        stamps[key] = now;
      }
    }

    void expire(IntConsumer expired) {
      while (!order.isEmpty(STAMPED) && now - stamps[order.oldest(STAMPED)] >= lifetime) {
        int key = order.oldest(STAMPED);
        order.remove(key);
        expired.accept(key);
      }
    }
  }
}
