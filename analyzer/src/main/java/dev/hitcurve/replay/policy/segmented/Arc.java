package dev.hitcurve.replay.policy.segmented;

import dev.hitcurve.replay.cache.Setup;
import dev.hitcurve.replay.cache.Weights;
import dev.hitcurve.replay.cache.keys.KeyLists;

/**
 * Adaptive replacement (Megiddo and Modha, FAST 2003). Keys seen once and keys seen again each have
 * an LRU list and a list of ghosts. A miss on a ghost shows that its list was too short, and moves
 * the target for the first list's size.
 */
public final class Arc extends SeveralLists {
  private static final int RECENT = 1;
  private static final int FREQUENT = 2;
  private static final int RECENT_GHOSTS = 3;
  private static final int FREQUENT_GHOSTS = 4;

  private final long capacity;
  private final Weights weights;
  private double recentTarget;
  private int arrivingFrom;

  public Arc(Setup setup) {
    super(setup, 2, 2);
    capacity = setup.capacity();
    weights = setup.weights();
  }

  @Override
  public void touch(int key) {
    lists.move(FREQUENT, key);
  }

  @Override
  public void prepare(int key) {
    arrivingFrom = lists.listOf(key);
    if (arrivingFrom == RECENT_GHOSTS) {
      recentTarget = Math.min((double) capacity, recentTarget + step(key, FREQUENT_GHOSTS));
    } else if (arrivingFrom == FREQUENT_GHOSTS) {
      recentTarget = Math.max(0, recentTarget - step(key, RECENT_GHOSTS));
    }
    lists.removeIfPresent(key);
  }

  private double step(int key, int otherGhosts) {
    double ratio = (double) lists.weight(otherGhosts) / Math.max(1, lists.weight(arrivingFrom));
    return Math.max(1, ratio) * weights.of(key);
  }

  @Override
  public int victim() {
    double recent = (double) lists.weight(RECENT);
    return recent > recentTarget || (recent == recentTarget && arrivingFrom == FREQUENT_GHOSTS)
        ? oldestOf(RECENT, FREQUENT)
        : oldestOf(FREQUENT, RECENT);
  }

  @Override
  public void evict(int victim) {
    lists.move(lists.listOf(victim) == RECENT ? RECENT_GHOSTS : FREQUENT_GHOSTS, victim);
  }

  @Override
  public void insert(int key) {
    lists.add(arrivingFrom == KeyLists.NOWHERE ? RECENT : FREQUENT, key);
    arrivingFrom = KeyLists.NOWHERE;
    lists.trim(RECENT_GHOSTS, capacity - lists.weight(RECENT));
    long others = lists.weight(RECENT) + lists.weight(FREQUENT) + lists.weight(RECENT_GHOSTS);
    lists.trim(FREQUENT_GHOSTS, 2 * capacity - others);
  }
}
