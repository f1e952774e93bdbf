package dev.hitcurve.replay.policy.shortcut;

import dev.hitcurve.model.step.Step;
import dev.hitcurve.replay.cache.Cursor;
import dev.hitcurve.replay.cache.Setup;

/**
 * {@code Belady} without keys. A cached entry is the position of its next use, so a lookup hits
 * when its own position is cached and the victim is the highest one. An entry with no next use
 * would be the first to go, so it counts as a free slot; that also covers removal and expiry.
 */
public final class BeladyByPosition extends WordByWord {
  private static final int NONE = -1;

  private final Cursor cursor;
  private final boolean mayBypass;
  private final boolean storesNothing;

  /** Positions of the past stay in it: they are below all that count. */
  private final PositionSet cached;

  /** The entry stored last is kept out of the set, because it is often the very next victim. */
  private int newest = NONE;

  private long free;

  public BeladyByPosition(Setup setup) {
    super(setup);
    cursor = setup.cursor();
    mayBypass = setup.mayBypass();
    free = setup.capacity();
    storesNothing = free == 0;
    cached = new PositionSet(setup.stream().steps().count());
  }

  @Override
  long playWord(int[] steps, int from, int to) {
    int[] nextUses = cursor.nextUses();
    int start = (int) block.start();
    long missed = 0;
    for (int i = from; i < to; i++) {
      int position = start + i;
      if ((cached.contains(position) && position != 0) || position == newest) {
        renew(nextUses[i]);
        continue;
      }
      int step = steps[i];
      missed |= Step.isLookup(step) ? 1L << i : 0;
      if ((Step.isLoadingLookup(step) || Step.action(step) == Step.PUT) && !storesNothing) {
        store(nextUses[i]);
      }
    }
    return missed;
  }

  private void renew(int nextUse) {
    if (nextUse == Cursor.NEVER) {
      free++;
    } else {
      cached.add(nextUse);
    }
  }

  private void store(int nextUse) {
    if (free == 0) {
      if (mayBypass && nextUse > Math.max(newest, cached.highest())) {
        return;
      }
      evictFarthest();
    }
    if (nextUse != Cursor.NEVER) {
      if (newest != NONE) {
        cached.add(newest);
      }
      newest = nextUse;
      free--;
    }
  }

  private void evictFarthest() {
    if (newest > cached.highest()) {
      newest = NONE;
    } else {
      cached.removeHighest();
    }
    free++;
  }
}
