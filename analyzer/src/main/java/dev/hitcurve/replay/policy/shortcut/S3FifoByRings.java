package dev.hitcurve.replay.policy.shortcut;

import dev.hitcurve.model.step.Step;
import dev.hitcurve.replay.cache.Replay;
import dev.hitcurve.replay.cache.Setup;
import org.jspecify.annotations.Nullable;

/** {@code S3Fifo} on arrays and one byte for each key, for a stream of lookups alone. */
public final class S3FifoByRings extends WordByWord {
  private static final int HITS = 3;
  private static final int CACHED = 4;
  private static final int GHOST = 8;

  private final byte[] states;
  private final KeyRing small;
  private final KeyRing main;
  private final KeyQueue ghosts;
  private final long mainLimit;
  private final int ghostLimit;
  private final int hitsToPromote;
  private int free;

  private S3FifoByRings(Setup setup) {
    super(setup);
    free = (int) setup.capacity();
    mainLimit = free - setup.share("small");
    ghostLimit = (int) setup.share("ghost");
    hitsToPromote = (int) setup.parameter("promote");
    states = new byte[setup.keys()];
    small = new KeyRing(free);
    main = new KeyRing(free);
    ghosts = new KeyQueue(ghostLimit + 1, states);
  }

  public static @Nullable Replay ifApplicable(Setup setup) {
    return ifPlain(setup, S3FifoByRings::new);
  }

  @Override
  long playWord(int[] steps, int from, int to) {
    prefetch(states, steps, from, to);
    long missed = 0;
    for (int i = from; i < to; i++) {
      int key = Step.key(steps[i]);
      int state = states[key];
      if ((state & CACHED) != 0) {
        states[key] = (byte) (state + (((state & HITS) - HITS) >>> 31));
      } else {
        missed |= 1L << i;
        load(key, (state & GHOST) != 0);
      }
    }
    return missed;
  }

  private void load(int key, boolean returning) {
    set(key, CACHED);
    if (returning) {
      ghosts.remove(key);
    }
    if (free > 0) {
      free--;
    } else {
      evict();
    }
    (returning ? main : small).push(key);
  }

  private void evict() {
    while (true) {
      if (main.length() > mainLimit || small.length() == 0) {
        int key = main.pop();
        if ((states[key] & HITS) == 0) {
          set(key, 0);
          return;
        }
        states[key]--;
        main.push(key);
      } else {
        int key = small.pop();
        if ((states[key] & HITS) < hitsToPromote) {
          set(key, GHOST);
          ghosts.add(key);
          if (ghosts.size() > ghostLimit) {
            set(ghosts.removeOldest(), 0);
          }
          return;
        }
        set(key, CACHED);
        main.push(key);
      }
    }
  }

  private void set(int key, int state) {
    states[key] = (byte) ((states[key] & ~KeyQueue.OWN_BITS) | state);
  }
}
