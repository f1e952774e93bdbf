package dev.hitcurve.replay.play;

import dev.hitcurve.model.References;
import dev.hitcurve.model.step.Blocks;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.replay.cache.Cursor;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.cache.Habitual;
import dev.hitcurve.replay.cache.Replay;
import dev.hitcurve.replay.cache.Specialized;
import dev.hitcurve.replay.result.MissObserver;
import java.util.function.IntFunction;

/**
 * The replay through an unlimited cache. It keeps a mask for each cause of its misses, so that any
 * other replay can tell its miss types by counting bits.
 */
final class Baseline {
  /** The numbers of the masks. The causes are also the states of a key that is not cached. */
  static final int COMPULSORY = 0;

  static final int INVALIDATED = 1;
  static final int EXPIRED = 2;

  /** The mask of lookups after the warm-up. */
  static final int COUNTED = 3;

  private static final int MASKS = 4;
  static final byte CACHED = 3;

  private final Blocks<long[]> stored;
  private final long warmupEnd;
  private final byte[] states;
  private final boolean plain;
  private boolean unfilledLookupHit;
  private int held;
  private int mostHeld;

  Baseline(References stream, Expiry expiry, long warmupEnd, Cursor cursor) {
    this.warmupEnd = warmupEnd;
    stored = Blocks.ofLongs(stream.steps().spill());
    int keys = stream.keys().count();
    boolean habitual = Habitual.isNeeded(stream.steps(), expiry);
    plain = !habitual && !expiry.applies();
    states = new byte[plain ? keys : 0];
    var cache = plain ? null : new UnlimitedCache(keys, stream.steps().count(), expiry, cursor);
    Replay replay =
        cache == null
            ? null
            : habitual
                ? new Habitual(stream, expiry, cursor, cache)
                : Specialized.stepByStep(cursor, cache);
    for (Steps.Block block = cursor.block(); cursor.nextBlock(); ) {
      long[] masks = new long[MASKS * MissObserver.words(block)];
      if (replay != null) {
        replay.playBlock(new long[MissObserver.words(block)]);
      }
      for (int word = 0; word < MissObserver.words(block); word++) {
        if (cache == null) {
          playWord(block, word, masks);
        } else {
          collectWord(block, word, masks, cache);
        }
      }
      stored.put(block.number(), masks, masks.length);
    }
    mostHeld = cache == null ? mostHeld : cache.mostHeld();
  }

  /** Gives a block's masks, to be read with {@link #word}. For one thread. */
  IntFunction<long[]> reader() {
    return stored.reader();
  }

  static long word(long[] masks, int mask, int word) {
    return masks[MASKS * word + mask];
  }

  /** The misses of all causes, in the warm-up too. */
  static long missed(long[] masks, int word) {
    return word(masks, COMPULSORY, word)
        | word(masks, INVALIDATED, word)
        | word(masks, EXPIRED, word);
  }

  int mostHeld() {
    return mostHeld;
  }

  long warmupEnd() {
    return warmupEnd;
  }

  /** Whether what is stored and when it expires is the same for caches of every size. */
  boolean isIndependentOfSize() {
    return plain && !unfilledLookupHit;
  }

  void discard() {
    stored.discard();
  }

  private void playWord(Steps.Block block, int word, long[] masks) {
    int[] steps = block.steps();
    int from = word * Long.SIZE;
    int to = Math.min(block.length(), from + Long.SIZE);
    long lookups = 0;
    for (int i = from; i < to; i++) {
      int step = steps[i];
      int key = Step.key(step);

      int state = states[key];
      lookups |= Step.isLookup(step) ? 1L << i : 0;
      if (state == CACHED) {
        unfilledLookupHit |= Step.action(step) == Step.UNFILLED_MISS;
        if (Step.action(step) == Step.REMOVE) {
          states[key] = INVALIDATED;
          held--;
        }
        continue;
      }
      if (Step.isLookup(step)) {
        masks[MASKS * word + state] |= 1L << i;
      }
      if (Step.isLoadingLookup(step) || Step.action(step) == Step.PUT) {
        states[key] = CACHED;
        mostHeld = Math.max(mostHeld, ++held);
      }
    }
    countAfterWarmup(block, word, masks, lookups);
  }

  private void collectWord(Steps.Block block, int word, long[] masks, UnlimitedCache cache) {
    long lookups = 0;
    for (int i = word * Long.SIZE; i < Math.min(block.length(), (word + 1) * Long.SIZE); i++) {
      if (Step.isLookup(block.steps()[i])) {
        lookups |= 1L << i;
        if (cache.found(i) != CACHED) {
          masks[MASKS * word + cache.found(i)] |= 1L << i;
        }
      }
    }
    countAfterWarmup(block, word, masks, lookups);
  }

  private void countAfterWarmup(Steps.Block block, int word, long[] masks, long lookups) {
    int from = word * Long.SIZE;
    long warming = Math.max(0, warmupEnd - block.start() - from);
    masks[MASKS * word + COUNTED] = warming >= Long.SIZE ? 0 : lookups & (-1L << warming);
  }
}
