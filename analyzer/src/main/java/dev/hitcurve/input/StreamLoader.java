package dev.hitcurve.input;

import dev.hitcurve.model.Description;
import dev.hitcurve.model.FileLog;
import dev.hitcurve.model.KnownTotals;
import dev.hitcurve.model.References;
import dev.hitcurve.model.StreamKind;
import dev.hitcurve.model.step.Note;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Sampling;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Builds the {@link References} of one stream from its events, keeping a sample of its keys. */
abstract class StreamLoader {
  final LoadOptions options;
  KeyIndex keys = new KeyIndex();
  Steps steps;
  private final long[] stepsByAction = new long[Step.REMOVE + 1];
  private final @Nullable WholeStreamCounter wholeStream;
  private int threshold = Sampling.ALL;

  /** Lookups that reached this loader, in the sample or not. */
  long offeredLookups;

  long observedLookups;
  long observedHits;
  long lastResizeNanos = Event.NONE;

  StreamLoader(LoadOptions options, Steps steps) {
    this.options = options;
    this.steps = steps;
    wholeStream = options.sampleRate() < 1 ? new WholeStreamCounter() : null;
  }

  abstract void add(Event event, long timeNanos);

  /** Turns the events that were held back into steps. */
  void flush() {}

  /** Waits for any work on another thread, so that {@link #keys} may be read. */
  void settle() {}

  /** No fewer than {@link #settle} would leave. */
  long mostKeys() {
    return keys.size();
  }

  /** The well-mixed bits that decide whether a key is in the sample. */
  abstract long sampleHash(long key);

  /** The keys were renumbered; {@code renumbered[old]} is {@link KeyIndex#ABSENT} if dropped. */
  abstract void afterResampling(int[] renumbered);

  @Nullable FileLog files() {
    return null;
  }

  final int threshold() {
    return threshold;
  }

  final boolean inSample(long key) {
    return threshold == Sampling.ALL || Sampling.keeps(sampleHash(key), threshold);
  }

  /** As {@link #inSample}, for a key that is being looked up or stored. */
  final boolean takes(long key) {
    boolean taken = inSample(key);
    if (wholeStream != null) {
      wholeStream.see(sampleHash(key), taken);
    }
    return taken;
  }

  /** Only meaningful if this loader was offered every key. */
  final KnownTotals wholeStreamTotals() {
    flush();
    return wholeStream == null
        ? KnownTotals.NONE
        : wholeStream.totals(Arrays.stream(keys.keys()).map(this::sampleHash).toArray(), threshold);
  }

  final void addStep(int action, int key, long timeNanos, long weight) {
    stepsByAction[action]++;
    steps.add(Step.of(action, key), timeNanos, weight);
  }

  final void addLookupSteps(int[] numbers, long[] times, long[] weights, int count) {
    stepsByAction[Step.LOOKUP] += count;
    steps.addLookups(numbers, times, weights, count);
  }

  /** A step that was no call is not counted. */
  final void addStep(int action, int key, long timeNanos, long weight, long note) {
    stepsByAction[action] += Note.has(note, Note.DERIVED) ? 0 : 1;
    steps.add(Step.of(action, key), timeNanos, weight, note);
  }

  /** Returns the steps so far, for the caller to add again and discard. */
  final Steps restart() {
    Steps old = steps;
    steps = new Steps(old.spill(), old.timed(), old.weighted());
    Arrays.fill(stepsByAction, 0);
    return old;
  }

  final void markFilled(long position, int key, long weight) {
    stepsByAction[Step.UNFILLED_MISS]--;
    stepsByAction[Step.FILLED_MISS]++;
    steps.replace(position, Step.of(Step.FILLED_MISS, key), weight);
  }

  /** Lowers the sampling rate, also for what was already read: a pipe cannot be read again. */
  final void resample(int lowerThreshold) {
    if (lowerThreshold >= threshold) {
      return;
    }
    retain(lowerThreshold, key -> true);
  }

  /** Drops the keys that are unwanted or beyond the threshold. Returns the new number of each. */
  final int[] retain(int newThreshold, IntPredicate wanted) {
    flush();
    threshold = newThreshold;
    long[] originals = keys.keys();
    keys = new KeyIndex();
    int[] renumbered = new int[originals.length];
    Arrays.setAll(
        renumbered,
        key ->
            wanted.test(key) && inSample(originals[key])
                ? keys.findOrAdd(originals[key])
                : KeyIndex.ABSENT);
    Steps old = restart();
    for (Steps.Block block = old.blocks(); block.next(); ) {
      for (int i = 0; i < block.length(); i++) {
        int step = block.steps()[i];
        int key = renumbered[Step.key(step)];
        if (key != KeyIndex.ABSENT) {
          addStep(Step.action(step), key, block.time(i), block.weight(i), block.note(i));
        }
      }
    }
    old.discard();
    afterResampling(renumbered);
    return renumbered;
  }

  final long keptLookups() {
    flush();
    return stepsByAction[Step.LOOKUP]
        + stepsByAction[Step.FILLED_MISS]
        + stepsByAction[Step.UNFILLED_MISS];
  }

  /** The lookups of all keys, when the events hold this fraction of them. */
  final long lookups(double recordedRate) {
    return recordedRate == 1
        ? offeredLookups
        : Math.round(keptLookups() / Sampling.rate(threshold));
  }

  final @Nullable Double observedHitRate() {
    return observedLookups == 0 ? null : (Double) ((double) observedHits / observedLookups);
  }

  /** Whether a lookup here is one of the references in the agent's totals. */
  boolean countsAsTheAgent() {
    return true;
  }

  /** Gives back the room of what was loaded. */
  void discard() {
    settle();
    steps.discard();
  }

  /** Adds the steps and attributes that take the whole stream to know. */
  Description complete(Description recorded) {
    return recorded;
  }

  final References finish(String name, Description recorded, References.Sample sample) {
    flush();
    Description description = complete(recorded);
    var counts =
        new References.Counts(
            keptLookups(),
            stepsByAction[Step.PUT],
            stepsByAction[Step.REMOVE],
            stepsByAction[Step.UNFILLED_MISS],
            observedLookups,
            lastResizeNanos);
    var finalKeys = new References.Keys(keys.keys());
    keys = new KeyIndex();
    return new References(
        name,
        StreamKind.of(description),
        description,
        steps,
        finalKeys,
        counts,
        sample,
        options.pageBytes(),
        files());
  }
}
