package dev.hitcurve.library.policy;

import dev.hitcurve.replay.cache.Cache;
import dev.hitcurve.replay.cache.Policy;
import dev.hitcurve.replay.cache.Setup;
import dev.hitcurve.replay.cache.Specialized;
import dev.hitcurve.replay.cache.keys.KeyLists;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.policy.segmented.Lirs;

/**
 * H2's cache: LIRS that goes on referring weakly to what it evicts. A lookup of such a key is a hit
 * unless the garbage collector came first, and {@code revived} is how often it did not. The cache
 * forgets evicted keys beyond three for each cached one, but while the oldest is still alive it
 * keeps up to twelve.
 */
public final class RevivingLirs implements Cache {
  private static final int EVICTED = 1;
  private static final int MORE_WHILE_ALIVE = 4;

  private final Cache cache;
  private final KeyLists evicted;
  private final double revived;
  private final long remembered;

  /** Spreads the revivals evenly over the lookups of evicted keys. */
  private double owed;

  public RevivingLirs(Setup setup) {
    revived = setup.parameter(PolicySpec.REVIVED);
    evicted = new KeyLists(setup, 1);
    double factor = 1 + (MORE_WHILE_ALIVE - 1) * revived * revived;
    remembered = (long) (factor * setup.parameter("ghost") * (double) setup.capacity());
    cache = Specialized.bounded(setup, new Remembering(new Lirs(setup)));
  }

  @Override
  public boolean lookup(int key) {
    if (cache.lookup(key)) {
      return true;
    }
    owed += evicted.contains(key) ? revived : 0;
    if (owed < 1) {
      return false;
    }
    owed--;
    cache.load(key);
    return true;
  }

  @Override
  public void load(int key) {
    cache.load(key);
  }

  @Override
  public void put(int key) {
    cache.put(key);
  }

  @Override
  public void remove(int key) {
    evicted.removeIfPresent(key);
    cache.remove(key);
  }

  @Override
  public boolean contains(int key) {
    return cache.contains(key);
  }

  @Override
  public boolean remembers(int key) {
    return evicted.contains(key) || cache.remembers(key);
  }

  @Override
  public int victimFor(int key) {
    return cache.victimFor(key);
  }

  @Override
  public void finish() {
    cache.finish();
  }

  private final class Remembering implements Policy {
    private final Lirs lirs;

    Remembering(Lirs lirs) {
      this.lirs = lirs;
    }

    @Override
    public boolean contains(int key) {
      return lirs.contains(key);
    }

    @Override
    public boolean remembers(int key) {
      return lirs.remembers(key);
    }

    @Override
    public void touch(int key) {
      lirs.touch(key);
    }

    @Override
    public void prepare(int key) {
      evicted.removeIfPresent(key);
      lirs.prepare(key);
    }

    @Override
    public int victim() {
      return lirs.victim();
    }

    @Override
    public void evict(int victim) {
      lirs.evict(victim);
      evicted.add(EVICTED, victim);
      evicted.trim(EVICTED, remembered);
    }

    @Override
    public void insert(int key) {
      lirs.insert(key);
    }

    @Override
    public void remove(int key) {
      lirs.remove(key);
    }
  }
}
