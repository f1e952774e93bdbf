package dev.hitcurve.replay.play;

import dev.hitcurve.model.step.Blocks;
import dev.hitcurve.replay.cache.Cache;
import dev.hitcurve.replay.cache.Cursor;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.cache.layer.Lifetimes;
import java.util.function.IntConsumer;

/** A cache without a bound, which tells why each lookup missed. */
final class UnlimitedCache implements Cache {
  private final byte[] states;
  private final byte[] statesFound;
  private final Cursor cursor;
  private final Lifetimes lifetimes;
  private final IntConsumer expiration = this::expire;

  private int held;
  private int mostHeld;

  UnlimitedCache(int keys, long steps, Expiry expiry, Cursor cursor) {
    this.cursor = cursor;
    states = new byte[keys];
    statesFound = new byte[(int) Math.min(steps, Blocks.LENGTH)];
    lifetimes = new Lifetimes(keys, expiry);
  }

  int mostHeld() {
    return mostHeld;
  }

  /** The state in which the lookup at this index of the latest block found its key. */
  int found(int index) {
    return statesFound[index];
  }

  @Override
  public boolean lookup(int key) {
    boolean hit = contains(key);
    if (hit) {
      lifetimes.accessed(key, cursor.note());
    }
    return hit;
  }

  @Override
  public void load(int key) {
    put(key);
  }

  @Override
  public void put(int key) {
    lifetimes.advance(cursor.time(), expiration);
    lifetimes.written(key, cursor.note(), states[key] == Baseline.CACHED);
    if (states[key] != Baseline.CACHED) {
      mostHeld = Math.max(mostHeld, ++held);
    }
    states[key] = Baseline.CACHED;
  }

  @Override
  public void remove(int key) {
    lifetimes.advance(cursor.time(), expiration);
    drop(key, Baseline.INVALIDATED);
  }

  @Override
  public boolean contains(int key) {
    lifetimes.advance(cursor.time(), expiration);
    statesFound[(int) (cursor.position() % Blocks.LENGTH)] = states[key];
    return states[key] == Baseline.CACHED;
  }

  private void expire(int key) {
    drop(key, Baseline.EXPIRED);
  }

  private void drop(int key, int cause) {
    if (states[key] == Baseline.CACHED) {
      states[key] = (byte) cause;
      held--;
    }
  }
}
