package dev.hitcurve.input.habit;

import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.support.InputException;
import dev.hitcurve.trace.Event;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The weight of each step's entry. A hit, or a response without a body, does not repeat it. */
public final class EntryWeights {
  /** Sums of weights stay within a long. */
  private static final long MAX = 1L << 36;

  private static final long UNKNOWN = -1;

  private final boolean waits;

  /** For each key one more than its latest weight. */
  private long[] known = {};

  private long latest = 1;
  private long least = MAX;
  private long most;
  private boolean hasGaps;

  /**
   * While all weights are the same, the keys are only counted, which spares a miss in memory each.
   */
  private boolean alike = true;

  private int alikeKeys;

  /**
   * If it {@code waits}, an unknown weight is left for {@link #fillGaps}, and is else the latest.
   */
  public EntryWeights(boolean waits) {
    this.waits = waits;
  }

  public static void requireToFit(long weight) {
    if (weight > MAX) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "the size %,d passes the limit of 64 GiB an entry; --size-column none leaves sizes out",
              weight));
    }
  }

  public long of(int key, long length) {
    if (alike && length != Event.NONE && (alikeKeys == 0 || length == latest)) {
      alikeKeys = Math.max(alikeKeys, key + 1);
      least = length;
      most = length;
      latest = length;
      return length;
    }
    stopBeingAlike();
    if (key >= known.length) {
      known = Arrays.copyOf(known, key + 2 + key / 2);
    }
    if (length != Event.NONE) {
      latest = length;
      least = Math.min(least, length);
      most = Math.max(most, length);
      known[key] = length + 1;
    } else if (known[key] == 0) {
      hasGaps |= waits;
      return waits ? UNKNOWN : latest;
    }
    return known[key] - 1;
  }

  public boolean hasGaps() {
    return hasGaps;
  }

  /** The weight that all entries have; null if they differ. */
  public @Nullable Long uniform() {
    return least >= most ? (Long) most : null;
  }

  /**
   * Adds the steps again. An unknown weight is the one that the key showed later, or else the mean.
   * Returns how many keys got the mean.
   */
  public int fillGaps(Steps steps, StepSink sink) {
    long mean =
        Math.round(Arrays.stream(known).filter(weight -> weight > 0).average().orElse(2)) - 1;
    var guessed = new BitSet();
    for (Steps.Block block = steps.blocks(); block.next(); ) {
      for (int i = 0; i < block.length(); i++) {
        int key = Step.key(block.steps()[i]);
        long weight = block.weight(i) == UNKNOWN ? known[key] - 1 : block.weight(i);
        if (weight == UNKNOWN) {
          guessed.set(key);
          weight = mean;
        }
        sink.addStep(Step.action(block.steps()[i]), key, block.time(i), weight, block.note(i));
      }
    }
    return guessed.cardinality();
  }

  private void stopBeingAlike() {
    if (alike) {
      alike = false;
      known = new long[alikeKeys];
      Arrays.fill(known, latest + 1);
    }
  }

  /** A negative number drops its key. */
  public void renumber(int[] renumbered, int keys) {
    stopBeingAlike();
    long[] old = known;
    known = new long[old.length == 0 ? 0 : keys];
    for (int key = 0; key < Math.min(renumbered.length, old.length); key++) {
      if (renumbered[key] >= 0) {
        known[renumbered[key]] = old[key];
      }
    }
  }
}
