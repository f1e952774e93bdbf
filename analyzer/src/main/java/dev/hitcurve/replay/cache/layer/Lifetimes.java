package dev.hitcurve.replay.cache.layer;

import dev.hitcurve.model.step.Note;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.cache.Weights;
import dev.hitcurve.replay.cache.keys.KeyHeap;
import dev.hitcurve.replay.cache.keys.KeyLists;
import java.util.function.IntConsumer;

/** Tells when entries expire. With a fixed lifetime they do so in the order they were stamped. */
public final class Lifetimes {
  private static final int STAMPED = 1;

  private final Clock sinceWrite;
  private final Clock sinceAccess;
  private final Expiry expiry;
  private final KeyHeap deadlines;
  private long now;

  public Lifetimes(int keys, Expiry expiry) {
    this.expiry = expiry;
    deadlines = new KeyHeap(expiry.isByEntry() ? keys : 0);
    sinceWrite = new Clock(keys, expiry.afterWrite());
    sinceAccess = new Clock(keys, expiry.afterAccess());
  }

  /** Reports each key whose lifetime has run out. It may have left its cache before. */
  public void advance(long time, IntConsumer expired) {
    now = time;
    sinceWrite.expire(expired);
    sinceAccess.expire(expired);
    while (deadlines.size() > 0 && deadlines.priority(deadlines.first()) <= (double) now) {
      int key = deadlines.first();
      deadlines.remove(key);
      expired.accept(key);
    }
  }

  /** Takes the step's {@link Note}, and whether the key was cached before. */
  public void written(int key, long note, boolean cached) {
    sinceWrite.stamp(key);
    sinceAccess.stamp(key);
    if (expiry.isByEntry()) {
      renew(key, cached ? Note.renewal(note) : expiry.ofNewEntry(note));
    }
  }

  public void accessed(int key, long note) {
    sinceAccess.stamp(key);
    if (expiry.isByEntry()) {
      renew(key, Note.renewal(note));
    }
  }

  private void renew(int key, long lifetime) {
    if (lifetime != Note.NO_LIFETIME) {
      deadlines.set(key, (double) now + (double) lifetime);
    }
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
