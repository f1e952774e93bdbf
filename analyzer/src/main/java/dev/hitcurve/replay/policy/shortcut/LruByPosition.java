package dev.hitcurve.replay.policy.shortcut;

import dev.hitcurve.model.step.Step;
import dev.hitcurve.replay.cache.Replay;
import dev.hitcurve.replay.cache.Setup;
import java.util.Arrays;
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
    return ifPlain(setup, LruByPosition::new);
  }

  @Override
  long playWord(int[] steps, int from, int to) {
    prefetch(afterLastUse, steps, from, to);
    int start = (int) block.start();
    // The keys' memory is fetched apart from the branches below, so that the waits overlap.
    for (int i = from; i < to; i++) {
      int key = Step.key(steps[i]);
      earlierUses[i - from] = afterLastUse[key] - 1;
      afterLastUse[key] = start + i + 1;
    }
    cached[(start + from) >>> 6] = -1;
    return free > 0 ? oneByOne(to - from) : allAtOnce(start + from, to - from);
  }

  /** Unless one of the keys to be hit is among the victims, the order makes no difference. */
  private long allAtOnce(int position, int count) {
    long missed = 0;
    int oldestHit = position;
    for (int i = count - 1; i >= 0; i--) {
      int allOnesIfMiss = (earlierUses[i] - afterLastVictim) >> 31;
      missed = missed << 1 | -allOnesIfMiss;
      oldestHit = Math.min(oldestHit, (earlierUses[i] | allOnesIfMiss) & Integer.MAX_VALUE);
    }
    int word = afterLastVictim >>> 6;
    int victims = Long.bitCount(missed);
    while (victims > Long.bitCount(cached[word])) {
      victims -= Long.bitCount(cached[word++]);
    }
    if (word >= oldestHit >>> 6) {
      return oneByOne(count);
    }
    Arrays.fill(cached, afterLastVictim >>> 6, word, 0);
    afterLastVictim = Math.max(afterLastVictim, word << 6);
    for (; victims > 0; victims--) {
      evictLowest();
    }
    for (long hits = ~missed & -1L >>> -count; hits != 0; hits &= hits - 1) {
      int earlier = earlierUses[Long.numberOfTrailingZeros(hits)];
      cached[earlier >>> 6] ^= 1L << earlier;
    }
    return missed;
  }

  private long oneByOne(int count) {
    long missed = 0;
    for (int i = 0; i < count; i++) {
      int earlier = earlierUses[i];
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
