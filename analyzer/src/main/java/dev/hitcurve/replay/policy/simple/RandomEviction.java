package dev.hitcurve.replay.policy.simple;

import dev.hitcurve.replay.cache.Cache;
import dev.hitcurve.replay.cache.Policy;
import dev.hitcurve.replay.cache.Setup;
import java.util.SplittableRandom;

/** Evicts any key with equal chance. The same seed gives the same replay. */
public final class RandomEviction implements Policy {
  private final SplittableRandom random;
  private final int[] cached;

  /** For each key one more than its index in {@link #cached}; 0 when it is not cached. */
  private final int[] places;

  private int size;
  private int drawn = Cache.NO_KEY;

  public RandomEviction(Setup setup) {
    random = new SplittableRandom((long) setup.parameter("seed"));
    cached = new int[setup.keys()];
    places = new int[setup.keys()];
  }

  @Override
  public boolean contains(int key) {
    return places[key] != 0;
  }

  /** A draw lasts for one store. Else a filter would keep facing the same popular victim. */
  @Override
  public void touch(int key) {
    drawn = Cache.NO_KEY;
  }

  @Override
  public int victim() {
    if (drawn == Cache.NO_KEY) {
      drawn = cached[random.nextInt(size)];
    }
    return drawn;
  }

  @Override
  public void insert(int key) {
    cached[size] = key;
    places[key] = ++size;
  }

  @Override
  public void remove(int key) {
    int last = cached[--size];
    cached[places[key] - 1] = last;
    places[last] = places[key];
    places[key] = 0;
    drawn = Cache.NO_KEY;
  }
}
