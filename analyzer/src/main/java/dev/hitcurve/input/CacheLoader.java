package dev.hitcurve.input;

import dev.hitcurve.input.batch.LookupBatch;
import dev.hitcurve.input.batch.LookupQueue;
import dev.hitcurve.input.habit.EntryLifetimes;
import dev.hitcurve.input.habit.EntryWeights;
import dev.hitcurve.input.habit.Prefetches;
import dev.hitcurve.input.habit.StatedLifetimes;
import dev.hitcurve.input.habit.ViewSweeps;
import dev.hitcurve.model.Description;
import dev.hitcurve.model.habit.LoadedAttributes;
import dev.hitcurve.model.step.Note;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.support.InputException;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Marks;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Outcome;
import dev.hitcurve.trace.Sampling;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Loads a cache's stream: joins each fill to its lookup, and spells a clear out as removals. */
final class CacheLoader extends StreamLoader {
  /** A put this long after a miss is taken as a write of its own. */
  private static final long FILL_WINDOW_NANOS = TimeUnit.SECONDS.toNanos(10);

  /** A bound that is set within the first of this many parts of the lookups held all along. */
  private static final int START_UP = 200;

  private static final long NO_MISS = 0;

  /** The thousands of small streams that a trace may have do without a batch's memory. */
  private static final int BATCH_AFTER = 4096;

  private final boolean keysAreHashes;
  private final boolean refreshes;
  private final @Nullable EntryLifetimes lifetimes;
  private final @Nullable StatedLifetimes stated;
  private final EntryWeights weights;

  /** Whether the weights are the sizes in another tool's trace, and no weigher's. */
  private final boolean sized;

  private final Prefetches prefetches =
      new Prefetches(
          (action, key, nanos, weight, marks) -> addCall(action, key, nanos, weight, marks));
  private final ViewSweeps sweeps = new ViewSweeps();

  /** By the key's hash, the version that it was last asked for at, if its entries have any. */
  private final Long2LongMap versions = new Long2LongOpenHashMap();

  /** For each key the position after its latest unfilled miss, then that miss's time. */
  private long[] openMisses = {};

  private final LookupQueue queue = new LookupQueue(this::addLookups);

  private long lookupsBeforeResize;

  private int keysAtLastClear;
  private BitSet usedSinceClear = new BitSet();

  CacheLoader(LoadOptions options, Description stream, Steps steps, boolean keysAreHashes) {
    super(options, steps);
    this.keysAreHashes = keysAreHashes;
    refreshes = stream.text(Attributes.REFRESH_AFTER_WRITE_NANOS) != null;
    lifetimes = stream.flag(Attributes.EXPIRES_BY_ENTRY) ? new EntryLifetimes() : null;
    stated = stream.flag(Attributes.STATED_LIFETIMES) ? new StatedLifetimes() : null;
    sized =
        steps.weighted()
            && !keysAreHashes
            && !stream.isWeighed()
            && stream.text(Attributes.MAXIMUM_SIZE) == null;
    weights = new EntryWeights(sized);
  }

  @Override
  void add(Event event, long timeNanos) {
    if (steps.weighted() && event.op != Op.REMOVE && event.op != Op.RESIZE) {
      EntryWeights.requireToFit(event.length);
    }
    if (event.op == Op.GET
        && event.outcome == Outcome.UNKNOWN
        && offeredLookups > BATCH_AFTER
        && event.handle == Event.NONE
        && lifetimes == null
        && stated == null) {
      enqueue(event, timeNanos);
      return;
    }
    queue.flush();
    switch (event.op) {
      case GET -> addLookup(event, timeNanos);
      case PUT, LOAD -> addStore(event, timeNanos);
      case REMOVE -> addRemoval(event, timeNanos);
      case LIFETIME -> addLifetime(event);
      case CLEAR -> clear(timeNanos);
      case RESIZE -> {
        lastResizeNanos = timeNanos;
        lookupsBeforeResize = offeredLookups;
      }
      default -> throw new InputException("a cache's stream holds a file " + event.op.label());
    }
  }

  /** Plain lookups, which is all that most imported traces hold, are numbered in batches. */
  private void enqueue(Event event, long timeNanos) {
    offeredLookups++;
    if (takes(event.key)) {
      queue.add(event.key, timeNanos, event.length);
    }
  }

  @Override
  void settle() {
    queue.await();
  }

  @Override
  long mostKeys() {
    return (long) keys.size() + queue.inOtherThread();
  }

  @Override
  void flush() {
    queue.flush();
    prefetches.close();
    if (lookupsBeforeResize * START_UP <= offeredLookups) {
      lastResizeNanos = Event.NONE;
    }
  }

  @Override
  Description complete(Description recorded) {
    Map<String, String> found = new HashMap<>();
    Long typical = lifetimes == null ? null : lifetimes.typical();
    if (lifetimes != null && typical != null) {
      found.put(LoadedAttributes.TYPICAL_LIFETIME_NANOS, typical.toString());
      found.put(LoadedAttributes.UPDATES_KEEP_EXPIRY, Boolean.toString(!lifetimes.updatesRenew()));
    } else if (lifetimes != null) {
      String others = recorded.text(Attributes.UNMODELLED);
      found.put(Attributes.UNMODELLED, "per-entry expiry" + (others == null ? "" : "," + others));
    }
    Optional.ofNullable(stated)
        .map(StatedLifetimes::typical)
        .ifPresent(nanos -> found.put(LoadedAttributes.TYPICAL_LIFETIME_NANOS, nanos.toString()));
    if (sized) {
      completeSizes(found);
    }
    double rate = Sampling.rate(threshold());
    long bound = recorded.number(Attributes.MAXIMUM_SIZE, Long.MAX_VALUE);
    boolean mayEvict =
        keys.size() / rate > (double) bound || recorded.text(Attributes.MAXIMUM_WEIGHT) != null;
    if (!sweeps.isEmpty() && mayEvict) {
      Steps seen = restart();
      boolean mayAge = lifetimes == null && !refreshes;
      found.putAll(
          sweeps.complete(seen, keys.size(), rate, Math.max(1, bound), mayAge, this::addStep));
      seen.discard();
    }
    if (steps.marked(Marks.BATCH) > 0) {
      double unsure = Math.max(1 - rate, prefetches.unsureShare());
      found.put(LoadedAttributes.UNSURE_PREFETCHES, Long.toString(Math.round(100 * unsure)));
    }
    return found.isEmpty() ? recorded : recorded.with(found);
  }

  private void completeSizes(Map<String, String> found) {
    if (weights.hasGaps()) {
      Steps seen = restart();
      long guessed = weights.fillGaps(seen, this::addStep);
      seen.discard();
      found.put(
          LoadedAttributes.UNKNOWN_SIZES, Long.toString(100 * guessed / Math.max(1, keys.size())));
    }
    // Traces without sizes are often written with a size of 1.
    Long uniform = weights.uniform();
    if (uniform == null || uniform > 1) {
      found.put(LoadedAttributes.SIZED, "true");
      found.put(Attributes.WEIGHT_UNIT, Attributes.BYTES);
    }
  }

  private void addLookups(LookupBatch batch) {
    keys.findOrAddAll(batch.keys, batch.count(), batch.numbers);
    if (keysAtLastClear == 0 && prefetches.isIdle()) {
      addLookupSteps(batch.numbers, batch.times, weights(batch), batch.count());
      return;
    }
    for (int i = 0; i < batch.count(); i++) {
      int key = use(batch.keys[i]);
      prefetches.before(key, batch.times[i]);
      addStep(Step.LOOKUP, key, batch.times[i], weight(key, batch.lengths[i]));
    }
  }

  /** Turns the lengths into weights where those are kept. */
  private long[] weights(LookupBatch batch) {
    long[] lengths = batch.lengths;
    if (steps.weighted()) {
      for (int i = 0; i < batch.count(); i++) {
        lengths[i] = weight(batch.numbers[i], lengths[i]);
      }
    }
    return lengths;
  }

  private void addLookup(Event event, long timeNanos) {
    offeredLookups++;
    if (event.outcome != Outcome.UNKNOWN) {
      observedLookups++;
      observedHits += event.outcome == Outcome.HIT ? 1 : 0;
    }
    if (!takes(event.key)) {
      return;
    }
    int key = use(event.key);
    boolean missed = event.outcome == Outcome.MISS;
    prefetches.before(key, timeNanos);
    int marks = Marks.of(event) & ~(Note.DERIVED | Marks.SWEPT | Marks.BATCH);
    addCall(
        missed ? Step.UNFILLED_MISS : Step.LOOKUP,
        key,
        timeNanos,
        weight(key, event.length),
        stated == null ? marks : stated.note(event));
    if (missed) {
      openMisses = withRoom(openMisses, 2 * key + 1);
      openMisses[2 * key] = steps.count();
      openMisses[2 * key + 1] = timeNanos;
    }
  }

  private void addStore(Event event, long timeNanos) {
    if (!takes(event.key)) {
      return;
    }
    int key = use(event.key);
    long weight = weight(key, event.length);
    long afterMiss = closeMiss(key);
    boolean fills =
        afterMiss != NO_MISS
            && (event.op == Op.LOAD || timeNanos - openMisses[2 * key + 1] <= FILL_WINDOW_NANOS);
    int marks = Marks.of(event);
    if (fills) {
      markFilled(afterMiss - 1, key, weight);
    }
    // A replay makes its own refreshes, and the write of a lookup that hits.
    if (!fills
        && ((refreshes && event.op == Op.LOAD)
            || (Note.has(marks, Marks.WRITING) && !steps.weighted()))) {
      return;
    }
    if (Note.has(marks, Marks.BATCH)) {
      prefetches.stored(marks, key, weight, fills, timeNanos);
    } else if (!fills) {
      prefetches.before(key, timeNanos);
      addCall(Step.PUT, key, timeNanos, weight, stated == null ? 0 : stated.note(event));
    }
  }

  private void addCall(int action, int key, long timeNanos, long weight, long known) {
    long note =
        lifetimes == null ? known : lifetimes.note(action, key, Note.marks(known), steps.count());
    addStep(action, key, timeNanos, weight, note);
  }

  private void addLifetime(Event event) {
    if (lifetimes != null && inSample(event.key)) {
      lifetimes.give(use(event.key), event.ttlNanos, Marks.of(event), steps);
    }
  }

  private void addRemoval(Event event, long timeNanos) {
    if (Note.has(Marks.of(event), Marks.IF_OUTDATED)
        && (!inSample(event.key) || versions.put(event.key, event.length) == event.length)) {
      return;
    }
    boolean swept = Note.has(Marks.of(event), Marks.SWEPT) && inSample(event.key);
    long note = swept ? sweeps.removal(event, Sampling.rate(threshold())) : Note.NONE;
    remove(keys.find(event.key), timeNanos, note);
  }

  private void remove(int key, long timeNanos, long note) {
    if (key != KeyIndex.ABSENT) {
      closeMiss(key);
      prefetches.before(key, timeNanos);
      addStep(Step.REMOVE, key, timeNanos, 0, note);
    }
  }

  /** Removes only keys used since the last clear, so clears at most double a stream's length. */
  private void clear(long timeNanos) {
    usedSinceClear.set(keysAtLastClear, keys.size());
    usedSinceClear.stream().forEach(key -> remove(key, timeNanos, Note.NONE));
    usedSinceClear.clear();
    keysAtLastClear = keys.size();
  }

  private int use(long original) {
    int key = keys.findOrAdd(original);
    if (key < keysAtLastClear) {
      usedSinceClear.set(key);
    }
    return key;
  }

  private long closeMiss(int key) {
    if (2 * key >= openMisses.length) {
      return NO_MISS;
    }
    long afterMiss = openMisses[2 * key];
    openMisses[2 * key] = NO_MISS;
    return afterMiss;
  }

  private long weight(int key, long length) {
    return steps.weighted() ? weights.of(key, length) : 1;
  }

  @Override
  long sampleHash(long key) {
    // The offset keeps key 0, often the hottest, from being in every sample.
    return keysAreHashes ? key : Sampling.mix(key + 0x9e3779b97f4a7c15L);
  }

  /** A miss that is open at this moment stays unfilled, and its fill becomes a put. */
  @Override
  void afterResampling(int[] renumbered) {
    openMisses = new long[0];
    prefetches.forgetKeys();
    if (lifetimes != null) {
      lifetimes.renumber(renumbered);
    }
    if (stated != null) {
      stated.keepOnly(this::inSample);
    }
    weights.renumber(renumbered, keys.size());
    keysAtLastClear = 0;
    usedSinceClear = new BitSet();
  }

  /** Returns the steps so far. What follows no longer changes them: a late fill becomes a put. */
  Steps handOver() {
    flush();
    Steps done = restart();
    for (Steps.Block block = done.blocks(); block.next(); ) {
      for (int i = 0; i < block.length(); i++) {
        int key = Step.key(block.steps()[i]);
        closeMiss(key);
        if (lifetimes != null) {
          lifetimes.stopAwaiting(key);
        }
      }
    }
    return done;
  }

  void forgetVersionsOfAbsentKeys() {
    versions.keySet().removeIf((long key) -> keys.find(key) == KeyIndex.ABSENT);
  }

  private static long[] withRoom(long[] array, int index) {
    return index < array.length ? array : Arrays.copyOf(array, (index + 2 + index / 2) & ~1);
  }
}
