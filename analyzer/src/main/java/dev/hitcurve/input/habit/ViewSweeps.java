package dev.hitcurve.input.habit;

import dev.hitcurve.model.habit.LoadedAttributes;
import dev.hitcurve.model.step.Note;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Marks;
import dev.hitcurve.trace.Sampling;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/**
 * A sweep finds only the keys that the real cache holds. This adds removals of those that a larger
 * one would have lost too, though never of a key that went on to hit.
 */
public final class ViewSweeps {
  private static final int NEVER = Integer.MAX_VALUE;

  // Of each sweep, for the whole stream.
  private final DoubleArrayList removed = new DoubleArrayList();
  private final LongArrayList entries = new LongArrayList();
  private int group = -1;

  /** Counts a removal from a sample of this rate, and returns its step's note. */
  public long removal(Event event, double rate) {
    int number = Marks.number(Marks.of(event));
    if (number != group) {
      group = number;
      removed.add(0);
      entries.add(event.length);
    }
    int last = removed.size() - 1;
    removed.set(last, removed.getDouble(last) + 1 / rate);
    return Note.ofSweep(last);
  }

  public boolean isEmpty() {
    return removed.isEmpty();
  }

  /**
   * Passes on the steps with the guessed removals, and returns {@link LoadedAttributes}.
   *
   * @param bound the entries before a sweep that does not give them
   * @param mayAge whether the entries have no lifetimes of their own yet
   */
  public Map<String, String> complete(
      Steps steps, int keys, double rate, long bound, boolean mayAge, StepSink sink) {
    int count = removed.size();
    double[] held = new double[count];
    double[] shares = new double[count];
    for (int i = 0; i < count; i++) {
      held[i] = rate * (double) (entries.getLong(i) > 0 ? entries.getLong(i) : bound);
      shares[i] = Math.min(1, rate * removed.getDouble(i) / held[i]);
    }

    boolean ageMatters = false;
    for (int clock = 0; clock < (steps.timed() ? 4 : 2); clock++) {
      var ages = new ViewSweepAges(steps, keys, clock % 2 == 1, clock > 1);
      ageMatters |= ages.matter();
      if (mayAge && ages.hold()) {
        ages.rewrite(steps, sink);
        return Map.of(
            LoadedAttributes.SWEEPS_BY,
            LoadedAttributes.AGE,
            LoadedAttributes.TYPICAL_LIFETIME_NANOS,
            Long.toString(ages.typicalLifetime()));
      }
    }
    var kinds = new ViewSweepKinds(steps, keys, shares);
    boolean picksByKey = kinds.hold();
    Guesses guesses = new Guesses(steps, keys, picksByKey ? kinds::nextFor : byChance(shares));
    for (int round = 0; round < 2 && !picksByKey; round++) {
      // Some of the candidates were in the cache and were spared, which the trace does not show.
      double[] chances = new double[count];
      long candidates = 0;
      long spared = 0;
      for (int i = 0; i < count; i++) {
        candidates += guesses.candidateChanges[i];
        spared += guesses.sparedChanges[i];
        double outside = (double) (candidates + spared) + (shares[i] - 1) * held[i];
        chances[i] =
            shares[i] * Math.max(0, Math.min(1, outside / (double) Math.max(1, candidates)));
      }
      guesses = new Guesses(steps, keys, byChance(chances));
    }
    guesses.insertInto(steps, sink);
    String choice = picksByKey ? LoadedAttributes.KEY : LoadedAttributes.CHANCE;
    return Map.of(LoadedAttributes.SWEEPS_BY, ageMatters ? LoadedAttributes.UNCLEAR : choice);
  }

  /** For a key and a first sweep, the one that takes the key if each draws anew. */
  private static IntBinaryOperator byChance(double[] chances) {
    double[] hazard = new double[chances.length + 1];
    for (int i = 0; i < chances.length; i++) {
      hazard[i + 1] = hazard[i] - Math.log(Math.max(1e-9, 1 - chances[i]));
    }
    return (key, from) -> {
      double luck = ViewSweepKinds.uniform(Sampling.mix(key + 1L) + from);
      int found = Arrays.binarySearch(hazard, hazard[from] - Math.log(luck));
      return Math.max(from, (found < 0 ? ~found : found) - 1);
    };
  }

  /** The keys that each sweep is taken to remove beyond those that it was seen to. */
  private final class Guesses {
    final List<IntArrayList> bySweep = new ArrayList<>();

    // How the numbers of stored keys change at each sweep: those it may take, and those it did not.
    final int[] candidateChanges = new int[removed.size() + 1];
    final int[] sparedChanges = new int[removed.size() + 1];

    private final IntBinaryOperator taker;

    /** For each stored key the first sweep after its latest use. */
    private final int[] since;

    Guesses(Steps steps, int keys, IntBinaryOperator taker) {
      this.taker = taker;
      since = new int[keys];
      Arrays.fill(since, NEVER);
      IntStream.range(0, removed.size()).forEach(unused -> bySweep.add(new IntArrayList()));
      int begun = 0;
      for (Steps.Block block = steps.blocks(); block.next(); ) {
        for (int i = 0; i < block.length(); i++) {
          int action = Step.action(block.steps()[i]);
          int key = Step.key(block.steps()[i]);
          boolean swept = Note.has(block.note(i), Marks.SWEPT);
          begun = swept ? Note.sweep(block.note(i)) + 1 : begun;
          settle(key, swept ? begun - 1 : begun, swept || action == Step.LOOKUP);
          since[key] = action == Step.REMOVE ? NEVER : begun;
        }
      }
      for (int key = 0; key < keys; key++) {
        settle(key, begun, false);
      }
    }

    private void settle(int key, int until, boolean survived) {
      int from = since[key];
      if (from >= until) {
        return;
      }
      int taken = survived ? NEVER : taker.applyAsInt(key, from);
      if (taken < until) {
        bySweep.get(taken).add(key);
      }
      int[] changes = survived ? sparedChanges : candidateChanges;
      changes[from]++;
      changes[taken < until ? taken + 1 : until]--;
    }

    void insertInto(Steps steps, StepSink sink) {
      int done = 0;
      for (Steps.Block block = steps.blocks(); block.next(); ) {
        for (int i = 0; i < block.length(); i++) {
          long note = block.note(i);
          for (; Note.has(note, Marks.SWEPT) && done <= Note.sweep(note); done++) {
            for (int key : bySweep.get(done).toIntArray()) {
              sink.addStep(Step.REMOVE, key, block.time(i), 0, Note.ofSweep(done) | Note.DERIVED);
            }
          }
          int step = block.steps()[i];
          sink.addStep(Step.action(step), Step.key(step), block.time(i), block.weight(i), note);
        }
      }
    }
  }
}
