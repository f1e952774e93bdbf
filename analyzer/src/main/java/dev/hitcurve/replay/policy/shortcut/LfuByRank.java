package dev.hitcurve.replay.policy.shortcut;

import dev.hitcurve.model.step.Step;
import dev.hitcurve.replay.cache.Replay;
import dev.hitcurve.replay.cache.Setup;
import dev.hitcurve.replay.cache.keys.RankHeap;
import org.jspecify.annotations.Nullable;

/**
 * {@code Lfu} without lists, for a stream of lookups alone. A hit only raises its key's rank, which
 * is the count and then the position. Most victims were used once and leave through a queue. The
 * others wait in a heap under an old rank, which is corrected when it comes to the top. That takes
 * logarithmic time, but only when no key in the cache was used just once.
 */
public final class LfuByRank extends WordByWord {
  private static final byte ABSENT = 0;
  private static final byte USED_ONCE = 1;
  private static final byte USED_AGAIN = 2;

  private final byte[] states;

  /** Only for keys that were used again: their hits, and in the low half their last position. */
  private final long[] ranks;

  /** The keys in the order of their loads. */
  private final KeyRing newcomers;

  private final RankHeap regulars;

  private int free;

  private LfuByRank(Setup setup) {
    super(setup);
    free = (int) setup.capacity();
    states = new byte[setup.keys()];
    ranks = new long[setup.keys()];
    newcomers = new KeyRing(free);
    regulars = new RankHeap(free);
  }

  public static @Nullable Replay ifApplicable(Setup setup) {
    return ifPlain(setup, LfuByRank::new);
  }

  /** In separate loops, so that the waits for memory overlap and few branches are mispredicted. */
  @Override
  long playWord(int[] steps, int from, int to) {
    long missed = 0;
    long unranked = -1L >>> (from - to);
    prefetch(states, steps, from, to);
    long open = irregular(steps, from, to);
    while (open != 0) {
      long bit = Long.lowestOneBit(open);
      open ^= bit;
      int key = Step.key(steps[from + Long.numberOfTrailingZeros(bit)]);
      if (states[key] != ABSENT) {
        states[key] = USED_AGAIN;
        continue;
      }
      missed |= bit;
      if (free > 0) {
        free--;
      } else if (!evictNewcomer()) {
        rank(steps, from, unranked & ~missed & (bit - 1));
        unranked &= -bit;
        evictRegular();
        open = irregular(steps, from, to) & (-bit ^ bit);
      }
      states[key] = USED_ONCE;
      newcomers.push(key);
    }
    rank(steps, from, unranked & ~missed);
    return missed;
  }

  /** The steps whose keys are not cached and used again. */
  private long irregular(int[] steps, int from, int to) {
    long found = 0;
    for (int i = to - 1; i >= from; i--) {
      found = found << 1 | (states[Step.key(steps[i])] - USED_AGAIN) >>> 31;
    }
    return found;
  }

  private void rank(int[] steps, int from, long hits) {
    int start = (int) block.start();
    for (long left = hits; left != 0; left &= left - 1) {
      int i = from + Long.numberOfTrailingZeros(left);
      int key = Step.key(steps[i]);
      ranks[key] = ((ranks[key] >>> Integer.SIZE) + 1) << Integer.SIZE | (start + i);
    }
  }

  private boolean evictNewcomer() {
    while (newcomers.length() > 0) {
      int key = newcomers.pop();
      if (states[key] == USED_ONCE) {
        states[key] = ABSENT;
        return true;
      }
      regulars.add(key, ranks[key]);
    }
    return false;
  }

  private void evictRegular() {
    int key = regulars.removeLowest(ranks);
    ranks[key] = 0;
    states[key] = ABSENT;
  }
}
