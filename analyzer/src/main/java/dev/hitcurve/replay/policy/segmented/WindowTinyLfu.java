package dev.hitcurve.replay.policy.segmented;

import dev.hitcurve.replay.cache.Cursor;
import dev.hitcurve.replay.cache.Setup;
import dev.hitcurve.replay.cache.keys.CountMinSketch;

/**
 * W-TinyLFU (Einziger, Friedman and Manes, 2017), with a window of fixed size. A new key enters a
 * small LRU window. The key that this pushes out joins a segmented LRU only if a sketch finds it
 * more popular than the key it would replace.
 */
public final class WindowTinyLfu extends SeveralLists {
  private static final int WINDOW = 1;
  private static final int PROBATION = 2;
  private static final int PROTECTED = 3;

  private final long windowLimit;
  private final long protectedLimit;
  private final CountMinSketch sketch;
  private final Cursor cursor;

  public WindowTinyLfu(Setup setup) {
    super(setup, 3, 0);
    windowLimit = Math.max(1, setup.share("window"));
    protectedLimit = (long) ((setup.capacity() - windowLimit) * setup.parameter("protected"));
    sketch = new CountMinSketch(setup.expectedEntries());
    cursor = setup.cursor();
  }

  @Override
  public void touch(int key) {
    sketch.add(key);
    if (lists.listOf(key) == PROBATION) {
      lists.move(PROTECTED, key);
      lists.overflow(PROTECTED, protectedLimit, PROBATION);
    } else {
      lists.renew(key);
    }
  }

  @Override
  public void prepare(int key) {
    sketch.add(key);
  }

  @Override
  public int victim() {
    if (lists.isEmpty(PROBATION) && lists.isEmpty(PROTECTED)) {
      return lists.oldest(WINDOW);
    }
    int incumbent = oldestOf(PROBATION, PROTECTED);
    if (lists.isEmpty(WINDOW) || lists.weight(WINDOW) + cursor.weight() <= windowLimit) {
      return incumbent;
    }
    int candidate = lists.oldest(WINDOW);
    return sketch.estimate(candidate) > sketch.estimate(incumbent) ? incumbent : candidate;
  }

  /**
   * An incumbent that wins goes to the back, or one stale count would turn every candidate away.
   */
  @Override
  public void evict(int victim) {
    if (lists.listOf(victim) == WINDOW && !lists.isEmpty(PROBATION)) {
      lists.renew(lists.oldest(PROBATION));
    }
    remove(victim);
  }

  @Override
  public void insert(int key) {
    lists.add(WINDOW, key);
    lists.overflow(WINDOW, windowLimit, PROBATION);
  }
}
