package dev.hitcurve.replay.policy.segmented;

import dev.hitcurve.replay.cache.Cache;
import dev.hitcurve.replay.cache.Setup;
import dev.hitcurve.replay.cache.Weights;
import dev.hitcurve.replay.cache.keys.KeyHeap;
import dev.hitcurve.support.UsageException;

/**
 * Frequency-based replacement (Robinson and Devarakonda, SIGMETRICS 1990). One recency list has a
 * new, a middle and an old section. A hit in the new section is taken as part of the same burst and
 * is not counted. The victim is the lowest count in the old section, the least recently used among
 * equals. When the mean count passes {@code age}, all counts are halved.
 */
public final class Fbr extends SeveralLists {
  private static final int NEW = 1;
  private static final int MIDDLE = 2;
  private static final int OLD = 3;

  private final long newLimit;
  private final long newAndMiddleLimit;
  private final long maxMeanCount;
  private final Weights weights;
  private final KeyHeap oldByCount;
  private final long[] counts;
  private long countSum;
  private int entries;

  public Fbr(Setup setup) {
    super(setup, 3, 0);
    double middle = 1 - setup.parameter("new") - setup.parameter("old");
    if (middle < -1e-9) {
      throw new UsageException("fbr: new and old together must not be more than 1");
    }
    newLimit = setup.share("new");
    newAndMiddleLimit = middle < 1e-9 ? newLimit : setup.capacity() - setup.share("old");
    maxMeanCount = (long) setup.parameter("age");
    weights = setup.weights();
    oldByCount = new KeyHeap(setup.keys());
    counts = new long[setup.keys()];
  }

  @Override
  public void touch(int key) {
    if (lists.listOf(key) == NEW) {
      lists.renew(key);
      return;
    }
    unlist(key);
    counts[key]++;
    countSum++;
    putInFront(key);
    if (countSum > maxMeanCount * entries) {
      halveCounts();
    }
  }

  @Override
  public int victim() {
    return lists.isEmpty(OLD) ? oldestOf(MIDDLE, NEW) : oldByCount.first();
  }

  @Override
  public void insert(int key) {
    counts[key] = 1;
    countSum++;
    entries++;
    putInFront(key);
  }

  @Override
  public void remove(int key) {
    unlist(key);
    countSum -= counts[key];
    entries--;
    refill(NEW, newLimit);
    refill(MIDDLE, newAndMiddleLimit - lists.weight(NEW));
  }

  private void putInFront(int key) {
    lists.add(NEW, key);
    lists.overflow(NEW, newLimit, MIDDLE);
    while (lists.weight(NEW) + lists.weight(MIDDLE) > newAndMiddleLimit) {
      int aged = lists.oldest(MIDDLE);
      lists.move(OLD, aged);
      oldByCount.set(aged, (double) counts[aged]);
    }
  }

  /** Sections are places in the list, so a gap in one draws keys up from behind it. */
  private void refill(int section, long limit) {
    while (true) {
      int behind = section == NEW && !lists.isEmpty(MIDDLE) ? MIDDLE : OLD;
      if (lists.isEmpty(behind)
          || lists.weight(section) + weights.of(lists.newest(behind)) > limit) {
        return;
      }
      int key = lists.newest(behind);
      unlist(key);
      lists.addOldest(section, key);
    }
  }

  private void unlist(int key) {
    if (lists.listOf(key) == OLD) {
      oldByCount.remove(key);
    }
    lists.remove(key);
  }

  private void halveCounts() {
    for (int section = NEW; section <= OLD; section++) {
      int key = lists.isEmpty(section) ? Cache.NO_KEY : lists.oldest(section);
      for (; key != Cache.NO_KEY; key = lists.newerThan(key)) {
        countSum -= counts[key] / 2;
        counts[key] -= counts[key] / 2;
        if (section == OLD) {
          oldByCount.set(key, (double) counts[key]);
        }
      }
    }
  }
}
