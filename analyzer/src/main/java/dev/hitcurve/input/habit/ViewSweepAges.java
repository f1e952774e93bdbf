package dev.hitcurve.input.habit;

import dev.hitcurve.model.step.Note;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.trace.Marks;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Sweeps that remove what has passed an age are an expiry that the application wrote itself, and
 * are replayed as one: an entry lives until the first sweep that finds it too old.
 */
final class ViewSweepAges {
  private static final long ABSENT = Long.MAX_VALUE;
  private static final int FEWEST = 8;
  private static final double MOST_EXCEPTIONS = 0.05;

  private final boolean sinceUse;
  private final long[] times;
  private final long limit;
  private final long interval;
  private final boolean holds;

  /** The age counts from an entry's latest use, or else from its latest write. */
  ViewSweepAges(Steps steps, int keys, boolean sinceUse) {
    this.sinceUse = sinceUse;
    long[] born = new long[keys];
    long[] used = new long[keys];
    Arrays.fill(born, ABSENT);
    var starts = new LongArrayList();
    var removedAges = new LongArrayList();
    var sparedAges = new LongArrayList();
    int sweep = -1;
    long start = Long.MIN_VALUE;
    for (Steps.Block block = steps.blocks(); block.next(); ) {
      for (int i = 0; i < block.length(); i++) {
        int action = Step.action(block.steps()[i]);
        int key = Step.key(block.steps()[i]);
        boolean swept = Note.has(block.note(i), Marks.SWEPT);
        if (swept && Note.sweep(block.note(i)) != sweep) {
          sweep = Note.sweep(block.note(i));
          start = block.time(i);
          starts.add(start);
        }
        if (born[key] != ABSENT && (swept || (action == Step.LOOKUP && used[key] < start))) {
          (swept ? removedAges : sparedAges).add(start - born[key]);
        }
        used[key] = block.time(i);
        if (action != Step.LOOKUP || sinceUse) {
          born[key] = action == Step.REMOVE ? ABSENT : used[key];
        }
      }
    }
    times = starts.toLongArray();
    long youngest =
        removedAges.longStream().sorted().skip(removedAges.size() / 100).findFirst().orElse(0);
    limit = youngest;
    interval =
        IntStream.range(1, times.length)
            .mapToLong(i -> times[i] - times[i - 1])
            .sorted()
            .skip((times.length - 1) / 2)
            .findFirst()
            .orElse(0);
    long exceptions = sparedAges.longStream().filter(age -> age > youngest).count();
    int cases = Math.min(removedAges.size(), sparedAges.size());
    holds = times.length > 1 && cases >= FEWEST && (double) exceptions <= MOST_EXCEPTIONS * cases;
  }

  /** Whether the trace bears this out. */
  boolean hold() {
    return holds;
  }

  long typicalLifetime() {
    return Math.max(1, limit + interval / 2);
  }

  /** Passes on the steps with lifetimes in place of the sweeps. */
  void rewrite(Steps steps, StepSink sink) {
    for (Steps.Block block = steps.blocks(); block.next(); ) {
      for (int i = 0; i < block.length(); i++) {
        int step = block.steps()[i];
        int marks = Note.marks(block.note(i));
        if (!Note.has(marks, Marks.SWEPT)) {
          long lifetime = end(block.time(i) + limit) - block.time(i);
          boolean renews = sinceUse || !Step.isLookup(step) || Note.has(marks, Marks.WRITING);
          long note = Note.withLifetimes(marks, lifetime, renews ? lifetime : Note.NO_LIFETIME);
          sink.addStep(Step.action(step), Step.key(step), block.time(i), block.weight(i), note);
        }
      }
    }
  }

  /** A sweep that found nothing to remove is not in the trace. */
  private long end(long tooOld) {
    int found = Arrays.binarySearch(times, tooOld);
    int next = found < 0 ? ~found : found;
    boolean seen = next < times.length && times[next] - tooOld <= 2 * interval;
    return seen ? times[next] : tooOld + interval / 2;
  }
}
