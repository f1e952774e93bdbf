package dev.hitcurve.replay.policy.shortcut;

import dev.hitcurve.model.step.Step;
import dev.hitcurve.replay.cache.Replay;
import dev.hitcurve.replay.cache.Setup;
import dev.hitcurve.replay.cache.keys.CountMinSketch;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** {@code WindowTinyLfu} without linked lists, for a stream of lookups alone. */
public final class TinyLfuByPosition extends WordByWord {
  private static final int ABSENT = 0;
  private static final int PROBATION = 1;
  private static final int WINDOW = 2;
  private static final int PROTECTED = 3;

  /** A short queue stays in the processor's cache, and needs no reading ahead. */
  private static final int KEYS_PER_READ_AHEAD = 256;

  private final byte[] states;
  private final IntFunction<int[]> previousUses;
  private final long[] places = new long[Long.SIZE];
  private final UseOrder window;
  private final UseOrder favoured;
  private final KeyQueue probation;
  private final CountMinSketch sketch;
  private final long windowLimit;
  private final long protectedLimit;
  private int[] afterLastUses = {};
  private int free;

  @SuppressWarnings("UnusedVariable") // It keeps the JIT from dropping the reads.
  private long prefetched;

  private TinyLfuByPosition(Setup setup) {
    super(setup);
    free = (int) setup.capacity();
    windowLimit = Math.max(1, setup.share("window"));
    protectedLimit = (long) ((free - windowLimit) * setup.parameter("protected"));
    states = new byte[setup.keys()];
    previousUses = setup.cursor().previousUses();
    window = new UseOrder(setup.stream().steps());
    favoured = new UseOrder(setup.stream().steps());
    probation = new KeyQueue(free, states);
    sketch = new CountMinSketch(setup.expectedEntries());
  }

  public static @Nullable Replay ifApplicable(Setup setup) {
    // With next to no protected room, one key could have the queue compacted again and again.
    boolean roomy = setup.parameter("protected") * (1 - setup.parameter("window")) >= 0.05;
    return roomy ? ifPlain(setup, TinyLfuByPosition::new) : null;
  }

  @Override
  void beginBlock() {
    afterLastUses = previousUses.apply(block.number());
  }

  @Override
  long playWord(int[] steps, int from, int to) {
    prefetch(steps, from, to);
    int start = (int) block.start();
    long missed = 0;
    for (int i = from; i < to; i++) {
      int key = Step.key(steps[i]);
      int list = states[key] & KeyQueue.OWN_BITS;
      sketch.addAt(places[i - from]);
      if (list == ABSENT) {
        missed |= 1L << i;
        load(key, start + i);
      } else if (list == PROBATION) {
        promote(key, start + i);
      } else {
        UseOrder order = list == WINDOW ? window : favoured;
        order.move(afterLastUses[i] - 1, start + i);
      }
    }
    return missed;
  }

  /** Memory is fetched apart from the branches, so that the waits overlap. */
  private void prefetch(int[] steps, int from, int to) {
    for (int i = from; i < to; i++) {
      places[i - from] = CountMinSketch.placeOf(Step.key(steps[i]));
    }
    prefetch(states, steps, from, to);
    long sum = 0;
    for (int i = from; i < to; i++) {
      sum += sketch.prefetch(places[i - from]);
    }
    int ahead = Math.min(Long.SIZE / 2, probation.size() / KEYS_PER_READ_AHEAD);
    for (int i = 0; i < ahead; i++) {
      int incumbent = probation.near(i);
      sum += states[incumbent] + sketch.prefetch(CountMinSketch.placeOf(incumbent));
    }
    prefetched = sum;
  }

  private void promote(int key, int position) {
    probation.remove(key);
    set(key, PROTECTED);
    favoured.add(position);
    if (favoured.size() > protectedLimit) {
      toProbation(favoured.removeOldest());
    }
  }

  private void load(int key, int position) {
    set(key, WINDOW);
    window.add(position);
    if (free > 0) {
      free--;
      if (window.size() > windowLimit) {
        toProbation(window.removeOldest());
      }
    } else {
      admitOrEvict(window.removeOldest());
    }
  }

  private void admitOrEvict(int candidate) {
    if (probation.size() > 0) {
      int incumbent = probation.removeOldest();
      if (sketch.prefers(candidate, incumbent)) {
        set(incumbent, ABSENT);
        toProbation(candidate);
      } else {
        set(candidate, ABSENT);
        probation.add(incumbent);
      }
    } else if (favoured.size() > 0 && sketch.prefers(candidate, favoured.oldest())) {
      set(favoured.removeOldest(), ABSENT);
      toProbation(candidate);
    } else {
      set(candidate, ABSENT);
    }
  }

  private void toProbation(int key) {
    set(key, PROBATION);
    probation.add(key);
  }

  private void set(int key, int list) {
    states[key] = (byte) ((states[key] & ~KeyQueue.OWN_BITS) | list);
  }
}
