package dev.hitcurve.input;

import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.support.InputException;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Outcome;
import dev.hitcurve.trace.Sampling;
import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.TimeUnit;

/** Loads a cache's stream: joins each fill to its lookup, and spells a clear out as removals. */
final class CacheLoader extends StreamLoader {
  /** A put this long after a miss is taken as a write of its own. */
  private static final long FILL_WINDOW_NANOS = TimeUnit.SECONDS.toNanos(10);

  private static final long NO_MISS = 0;
  private static final int BATCH = 256;

  /** The thousands of small streams that a trace may have do without a batch's memory. */
  private static final int BATCH_AFTER = 4096;

  private final boolean keysAreHashes;

  /** For each key the position after its latest unfilled miss, then that miss's time. */
  private long[] openMisses = {};

  /** For each key one more than its latest weight; a hit does not repeat the weight. */
  private long[] knownWeights = {};

  private long[] batchKeys = {};
  private long[] batchTimes = {};
  private long[] batchLengths = {};
  private int batched;
  private long latestWeight = 1;
  private int keysAtLastClear;
  private BitSet usedSinceClear = new BitSet();

  CacheLoader(LoadOptions options, Steps steps, boolean keysAreHashes) {
    super(options, steps);
    this.keysAreHashes = keysAreHashes;
  }

  @Override
  void add(Event event, long timeNanos) {
    if (event.op == Op.GET && event.outcome == Outcome.UNKNOWN && offeredLookups > BATCH_AFTER) {
      enqueue(event, timeNanos);
      return;
    }
    flush();
    switch (event.op) {
      case GET -> addLookup(event, timeNanos);
      case PUT, LOAD -> addStore(event, timeNanos);
      case REMOVE -> remove(keys.find(event.key), timeNanos);
      case CLEAR -> clear(timeNanos);
      case RESIZE -> lastResizeNanos = offeredLookups > 0 ? timeNanos : Event.NONE;
      default -> throw new InputException("a cache's stream holds a file " + event.op.label());
    }
  }

  /** Plain lookups, which is all that most imported traces hold, are numbered in batches. */
  private void enqueue(Event event, long timeNanos) {
    offeredLookups++;
    if (batchKeys.length == 0) {
      batchKeys = new long[BATCH];
      batchTimes = new long[BATCH];
      batchLengths = new long[BATCH];
    }
    if (takes(event.key)) {
      batchKeys[batched] = event.key;
      batchTimes[batched] = timeNanos;
      batchLengths[batched] = event.length;
      if (++batched == BATCH) {
        flush();
      }
    }
  }

  @Override
  void flush() {
    keys.prefetch(batchKeys, batched);
    for (int i = 0; i < batched; i++) {
      int key = use(batchKeys[i]);
      addStep(Step.LOOKUP, key, batchTimes[i], weight(key, batchLengths[i]));
    }
    batched = 0;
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
    addStep(missed ? Step.UNFILLED_MISS : Step.LOOKUP, key, timeNanos, weight(key, event.length));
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
    if (afterMiss != NO_MISS
        && (event.op == Op.LOAD || timeNanos - openMisses[2 * key + 1] <= FILL_WINDOW_NANOS)) {
      markFilled(afterMiss - 1, key, weight);
    } else {
      addStep(Step.PUT, key, timeNanos, weight);
    }
  }

  private void remove(int key, long timeNanos) {
    if (key != KeyIndex.ABSENT) {
      closeMiss(key);
      addStep(Step.REMOVE, key, timeNanos, 0);
    }
  }

  /** Removes only keys used since the last clear, so clears at most double a stream's length. */
  private void clear(long timeNanos) {
    usedSinceClear.set(keysAtLastClear, keys.size());
    usedSinceClear.stream().forEach(key -> remove(key, timeNanos));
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
    if (!steps.weighted()) {
      return 1;
    }
    knownWeights = withRoom(knownWeights, key);
    if (length != Event.NONE) {
      latestWeight = Math.min(length, LoadOptions.MAX_WEIGHT);
      knownWeights[key] = latestWeight + 1;
    }
    return knownWeights[key] > 0 ? knownWeights[key] - 1 : latestWeight;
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
    long[] oldWeights = knownWeights;
    knownWeights = new long[oldWeights.length == 0 ? 0 : keys.size()];
    for (int old = 0; old < Math.min(renumbered.length, oldWeights.length); old++) {
      if (renumbered[old] != KeyIndex.ABSENT) {
        knownWeights[renumbered[old]] = oldWeights[old];
      }
    }
    keysAtLastClear = 0;
    usedSinceClear = new BitSet();
  }

  private static long[] withRoom(long[] array, int index) {
    return index < array.length ? array : Arrays.copyOf(array, (index + 2 + index / 2) & ~1);
  }
}
