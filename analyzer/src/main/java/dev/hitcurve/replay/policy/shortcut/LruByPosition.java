package dev.hitcurve.replay.policy.shortcut;

import dev.hitcurve.model.step.Step;
import dev.hitcurve.replay.cache.Replay;
import dev.hitcurve.replay.cache.Setup;
import org.jspecify.annotations.Nullable;

/**
 * LRU without a list, for a stream of lookups alone. A cached key is a bit at the position of its
 * last use, so the victim is the lowest bit, and a key is cached if it was used after the last
 * victim.
 */
public final class LruByPosition extends WordByWord {
  /** For each key one more than the position of its last use. */
  private final int[] afterLastUse;

  private final int[] earlierUses = new int[Long.SIZE];
  private final long[] cached;
  private int afterLastVictim;
  private long free;

  private LruByPosition(Setup setup) {
    super(setup);
    afterLastUse = new int[setup.keys()];
    cached = new long[(int) (setup.stream().steps().count() >>> 6) + 1];
    free = setup.capacity();
  }

  public static @Nullable Replay ifApplicable(Setup setup) {
    return isPlain(setup) ? new LruByPosition(setup) : null;
  }

  @Override
  long playWord(int[] steps, int from, int to) {
    int start = (int) block.start();
    // The keys' memory is fetched apart from the branches below, so that the waits overlap.
    for (int i = from; i < to; i++) {
      int key = Step.key(steps[i]);
      earlierUses[i - from] = afterLastUse[key] - 1;
      afterLastUse[key] = start + i + 1;
    }
    cached[(start + from) >>> 6] = -1;
    long missed = 0;
    for (int i = from; i < to; i++) {
      int earlier = earlierUses[i - from];
      if (earlier >= afterLastVictim) {
        cached[earlier >>> 6] ^= 1L << earlier;
      } else {
        missed |= 1L << i;
        if (free-- <= 0) {
          evictLowest();
        }
      }
    }
    return missed;
  }

  private void evictLowest() {
    int word = afterLastVictim >>> 6;
    while (cached[word] == 0) {
      word++;
    }
    afterLastVictim = (word << 6) + Long.numberOfTrailingZeros(cached[word]) + 1;
    cached[word] &= cached[word] - 1;
  }
}
