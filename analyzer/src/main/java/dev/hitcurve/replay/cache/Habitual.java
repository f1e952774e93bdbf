package dev.hitcurve.replay.cache;

import dev.hitcurve.model.References;
import dev.hitcurve.model.step.Note;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.trace.Marks;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * As {@link StepByStep}, for a stream in which the calls depend on what the cache holds: checks
 * that are no use, lookups that write, refreshes, and misses that fetch more than their own key.
 */
public final class Habitual implements Replay {
  /** A habit that fewer steps than one in this many have is not worth the slower replay. */
  private static final int RARE = 1000;

  private final Cursor cursor;
  private final Cache cache;
  private final long refresh;
  private final long[] writes;
  private final BitSet lastMissed = new BitSet();

  /** For each key a batch that it came in, with the key that missed first. */
  private final @Nullable IntArrayList[] batches;

  private @Nullable IntArrayList batch;
  private int batchNumber;

  public Habitual(References stream, Expiry expiry, Cursor cursor, Cache cache) {
    this.cursor = cursor;
    this.cache = cache;
    refresh = expiry.refresh();
    int keys = stream.keys().count();
    writes = new long[expiry.refreshes() ? keys : 0];
    batches = new IntArrayList[stream.steps().marked(Marks.BATCH) > 0 ? keys : 0];
  }

  public static boolean isNeeded(Steps steps, Expiry expiry) {
    long marked = steps.marked(Marks.QUIET) + steps.marked(Marks.BATCH);
    marked += expiry.applies() ? steps.marked(Marks.WRITING) : 0;
    return expiry.refreshes() || marked * RARE > steps.count();
  }

  @Override
  public void playBlock(long[] misses) {
    int[] steps = cursor.block().steps();
    for (int i = 0, length = cursor.block().length(); i < length; i++) {
      cursor.moveTo(i);
      int step = steps[i];
      int marks = Note.marks(cursor.note());
      if (Note.has(marks, Marks.BATCH)) {
        storeInBatch(Step.key(step), marks);
        continue;
      }
      batch = null;
      if (Step.isLookup(step)) {
        misses[i / Long.SIZE] |= lookUp(step, marks) ? 0 : 1L << i;
      } else if (Step.action(step) == Step.PUT) {
        put(Step.key(step));
      } else {
        cache.remove(Step.key(step));
      }
    }
  }

  @Override
  public void finish() {
    cache.finish();
  }

  @Override
  public @Nullable Traffic traffic() {
    return cache.traffic();
  }

  private boolean lookUp(int step, int marks) {
    int key = Step.key(step);
    boolean reads = !Note.has(marks, Marks.QUIET | Marks.WRITING);
    boolean hit = reads ? cache.lookup(key) : cache.contains(key);
    lastMissed.set(key, !hit);
    if (!hit && Step.isLoadingLookup(step)) {
      if (reads) {
        cache.load(key);
        written(key);
      } else {
        put(key);
      }
      // Where the real cache hit, no batch follows in the trace.
      if (Step.action(step) == Step.LOOKUP && batches.length > 0) {
        fetchOthers(key);
      }
    } else if (hit && Note.has(marks, Marks.WRITING)) {
      put(key);
    } else if (hit && reads && writes.length > 0 && cursor.time() - writes[key] > refresh) {
      cursor.setRefreshing(true);
      put(key);
      cursor.setRefreshing(false);
    }
    return hit;
  }

  /** A batch whose miss is not among the steps, as in a sample, is stored as it was. */
  private void storeInBatch(int key, int marks) {
    if (Note.has(marks, Note.DERIVED)) {
      batch = IntArrayList.of(key);
      batchNumber = Marks.number(marks);
      batches[key] = batch;
      return;
    }
    IntArrayList own = batchNumber == Marks.number(marks) ? batch : null;
    if (own != null) {
      own.add(key);
      IntArrayList known = batches[key];
      batches[key] = known != null && known.getInt(0) == key ? known : own;
    }
    if (own == null || lastMissed.get(own.getInt(0))) {
      put(key);
    }
  }

  private void fetchOthers(int key) {
    IntArrayList known = batches[key];
    for (int i = 0; known != null && i < known.size(); i++) {
      if (known.getInt(i) != key) {
        put(known.getInt(i));
      }
    }
  }

  private void put(int key) {
    cache.put(key);
    written(key);
  }

  private void written(int key) {
    if (writes.length > 0) {
      writes[key] = cursor.time();
    }
  }
}
