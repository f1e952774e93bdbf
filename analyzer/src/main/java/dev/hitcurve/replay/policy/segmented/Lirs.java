package dev.hitcurve.replay.policy.segmented;

import dev.hitcurve.replay.cache.Setup;
import dev.hitcurve.replay.cache.Weights;
import dev.hitcurve.replay.cache.keys.KeyLists;

/**
 * LIRS (Jiang and Zhang, SIGMETRICS 2002). Keys whose last two uses were close together are hot and
 * fill most of the cache; the cold rest pass through a small queue. A recency stack, which always
 * ends in a hot key, remembers cold keys even after eviction. A cold key that is used while on the
 * stack has a shorter reuse distance than that last hot key, and takes its place. Ghosts are
 * limited to {@code ghost} times the capacity, as a real cache must limit them.
 */
public final class Lirs extends SeveralLists {
  private static final int HOT = 1;
  private static final int COLD = 2;
  private static final int GHOSTS = 3;
  private static final int ON_STACK = 1;

  private final KeyLists stack;
  private final long ghostLimit;
  private final Weights weights;
  private final long hotLimit;

  public Lirs(Setup setup) {
    super(setup, 2, 1);
    ghostLimit = (long) Math.min(setup.parameter("ghost") * setup.capacity(), 0x1p62);
    stack = new KeyLists(setup.keys(), Weights.ALL_ONE, 1);
    weights = setup.weights();
    hotLimit = setup.capacity() - Math.max(1, setup.share("hir"));
  }

  @Override
  public void touch(int key) {
    if (lists.listOf(key) == HOT) {
      stack.renew(key);
      prune();
    } else {
      lists.remove(key);
      insert(key);
    }
  }

  @Override
  public void prepare(int key) {
    lists.removeIfPresent(key);
  }

  @Override
  public int victim() {
    return lists.isEmpty(COLD) ? stack.oldest(ON_STACK) : lists.oldest(COLD);
  }

  @Override
  public void evict(int victim) {
    lists.remove(victim);
    if (stack.contains(victim)) {
      lists.add(GHOSTS, victim);
    }
    prune();
    while (lists.weight(GHOSTS) > ghostLimit) {
      forget(lists.oldest(GHOSTS));
    }
  }

  @Override
  public void insert(int key) {
    boolean hot = stack.contains(key) || lists.weight(HOT) + weights.of(key) <= hotLimit;
    lists.add(hot ? HOT : COLD, key);
    stack.removeIfPresent(key);
    stack.add(ON_STACK, key);
    prune();
    while (lists.weight(HOT) > hotLimit) {
      lists.move(COLD, stack.oldest(ON_STACK));
      prune();
    }
  }

  @Override
  public void remove(int key) {
    stack.removeIfPresent(key);
    lists.remove(key);
    prune();
  }

  private void prune() {
    while (!stack.isEmpty(ON_STACK) && lists.listOf(stack.oldest(ON_STACK)) != HOT) {
      forget(stack.oldest(ON_STACK));
    }
  }

  private void forget(int key) {
    stack.remove(key);
    if (lists.listOf(key) == GHOSTS) {
      lists.remove(key);
    }
  }
}
