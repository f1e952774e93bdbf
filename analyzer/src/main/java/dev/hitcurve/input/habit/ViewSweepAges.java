package dev.hitcurve.input.habit;

import dev.hitcurve.model.step.Note;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.trace.Marks;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Sweeps that remove what has passed an age are an expiry that the application wrote itself, and
 * are replayed as one: an entry lives until the first sweep that finds it too old.
 */
final class ViewSweepAges {
  private static final long ABSENT = Long.MAX_VALUE;
  private static final int FEWEST = 8;
  private static final double MOST_EXCEPTIONS = 0.05;

  private final boolean sinceUse;
  private final boolean inSteps;

  // Of each sweep: its start by the clock that ages count in, and by the trace's.
  private final LongArrayList starts = new LongArrayList();
  private final LongArrayList times = new LongArrayList();

  private final LongArrayList removedAges = new LongArrayList();
  private final LongArrayList sparedAges = new LongArrayList();
  private final long limit;
  private final long interval;

  /**
   * @param sinceUse whether an age counts from the entry's latest use, or from its latest write
   * @param inSteps whether it counts the traffic, as a generation does, or the time
   */
  ViewSweepAges(Steps steps, int keys, boolean sinceUse, boolean inSteps) {
    this.sinceUse = sinceUse;
    this.inSteps = inSteps;
    long[] born = new long[keys];
    long[] used = new long[keys];
    Arrays.fill(born, ABSENT);
    int sweep = -1;
    long start = Long.MIN_VALUE;
    for (Steps.Block block = steps.blocks(); block.next(); ) {
      for (int i = 0; i < block.length(); i++) {
        int action = Step.action(block.steps()[i]);
        int key = Step.key(block.steps()[i]);
        boolean swept = Note.has(block.note(i), Marks.SWEPT);
        if (swept && Note.sweep(block.note(i)) != sweep) {
          sweep = Note.sweep(block.note(i));
          start = clock(block, i);
          starts.add(start);
          times.add(block.time(i));
        }
        if (born[key] != ABSENT && (swept || (action == Step.LOOKUP && used[key] < start))) {
          (swept ? removedAges : sparedAges).add(start - born[key]);
        }
        used[key] = clock(block, i);
        if (action != Step.LOOKUP || sinceUse) {
          born[key] = action == Step.REMOVE ? ABSENT : used[key];
        }
      }
    }
    limit = percentile(removedAges.longStream(), 1);
    interval =
        percentile(
            IntStream.range(1, starts.size())
                .mapToLong(i -> starts.getLong(i) - starts.getLong(i - 1)),
            50);
  }

  /** Whether the trace bears out a limit. */
  boolean hold() {
    int cases = Math.min(removedAges.size(), sparedAges.size());
    long exceptions = sparedAges.longStream().filter(age -> age > limit).count();
    return interval > 0 && cases >= FEWEST && (double) exceptions <= MOST_EXCEPTIONS * cases;
  }

  /** Whether older entries are more likely to go, as those that only a larger cache keeps are. */
  boolean matter() {
    return !sparedAges.isEmpty()
        && percentile(removedAges.longStream(), 25) > percentile(sparedAges.longStream(), 60);
  }

  long typicalLifetime() {
    return Math.max(1, toTime(limit + interval / 2));
  }

  /** Passes on the steps with lifetimes in place of the sweeps. */
  void rewrite(Steps steps, StepSink sink) {
    for (Steps.Block block = steps.blocks(); block.next(); ) {
      for (int i = 0; i < block.length(); i++) {
        int step = block.steps()[i];
        int marks = Note.marks(block.note(i));
        if (!Note.has(marks, Marks.SWEPT)) {
          long lifetime = lifetime(clock(block, i) + limit, block.time(i));
          boolean renews = sinceUse || !Step.isLookup(step) || Note.has(marks, Marks.WRITING);
          long note = Note.withLifetimes(marks, lifetime, renews ? lifetime : Note.NO_LIFETIME);
          sink.addStep(Step.action(step), Step.key(step), block.time(i), block.weight(i), note);
        }
      }
    }
  }

  /** A sweep that found nothing to remove is not in the trace. */
  private long lifetime(long tooOld, long now) {
    int found = Arrays.binarySearch(starts.elements(), 0, starts.size(), tooOld);
    int next = found < 0 ? ~found : found;
    boolean seen = next < starts.size() && starts.getLong(next) - tooOld <= 2 * interval;
    return seen ? Math.max(0, times.getLong(next) - now) : typicalLifetime();
  }

  private long clock(Steps.Block block, int index) {
    return inSteps ? block.start() + index : block.time(index);
  }

  private long toTime(long age) {
    int last = starts.size() - 1;
    double pace =
        (double) (times.getLong(last) - times.getLong(0))
            / (double) (starts.getLong(last) - starts.getLong(0));
    return (long) (pace * (double) age);
  }

  private static long percentile(LongStream values, int percent) {
    long[] sorted = values.sorted().toArray();
    return sorted.length == 0 ? 0 : sorted[(int) ((long) sorted.length * percent / 100)];
  }
}
