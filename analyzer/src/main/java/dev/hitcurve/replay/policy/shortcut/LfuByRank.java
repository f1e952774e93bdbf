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

  /** A ring of the keys in the order of their loads. Its length is a power of two. */
  private final int[] newcomers;

  private final RankHeap regulars;
  private int loaded;
  private int examined;
  private int free;

  private LfuByRank(Setup setup) {
    super(setup);
    free = (int) Math.min(setup.capacity(), setup.keys());
    states = new byte[setup.keys()];
    ranks = new long[setup.keys()];
    newcomers = new int[Integer.highestOneBit(2 * free - 1)];
    regulars = new RankHeap(free);
  }

  public static @Nullable Replay ifApplicable(Setup setup) {
    return isPlain(setup) && setup.capacity() > 0 && setup.keys() > 0 ? new LfuByRank(setup) : null;
  }

  @Override
  long playWord(int[] steps, int from, int to) {
    int start = (int) block.start();
    long missed = 0;
    for (int i = from; i < to; i++) {
      int key = Step.key(steps[i]);
      if (states[key] == ABSENT) {
        missed |= 1L << i;
        load(key);
      } else {
        states[key] = USED_AGAIN;
        ranks[key] = ((ranks[key] >>> Integer.SIZE) + 1) << Integer.SIZE | (start + i);
      }
    }
    return missed;
  }

  private void load(int key) {
    if (free > 0) {
      free--;
    } else {
      states[takeVictim()] = ABSENT;
    }
    states[key] = USED_ONCE;
    newcomers[loaded++ & (newcomers.length - 1)] = key;
  }

  private int takeVictim() {
    while (examined != loaded) {
      int key = newcomers[examined++ & (newcomers.length - 1)];
      if (states[key] == USED_ONCE) {
        return key;
      }
      regulars.add(key, ranks[key]);
    }
    int key = regulars.removeLowest(ranks);
    ranks[key] = 0;
    return key;
  }
}
