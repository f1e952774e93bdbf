package dev.hitcurve.input;

import dev.hitcurve.model.Description;
import dev.hitcurve.model.step.Note;
import dev.hitcurve.model.step.Spill;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Marks;
import dev.hitcurve.trace.Op;
import java.util.function.IntPredicate;

/** Turns the events of a cache that has no end into batches of steps, and can forget keys. */
public final class EndlessLoader {
  private final CacheLoader loader;

  public EndlessLoader(Description stream, boolean keysAreHashes) {
    boolean weighted = stream.text(Attributes.MAXIMUM_WEIGHT) != null;
    // A batch is small, and stays in the heap.
    var steps = new Steps(new Spill(Long.MAX_VALUE), true, weighted);
    loader = new CacheLoader(LoadOptions.everything(), stream, steps, keysAreHashes);
  }

  /** What a sweep would find in another cache takes the whole stream to know, so it is left out. */
  public void add(Event event, long timeNanos) {
    if (event.op == Op.REMOVE && Note.has(Marks.of(event), Marks.SWEPT)) {
      event.handle = Event.NONE;
    }
    loader.add(event, timeNanos);
  }

  /** The steps since the last batch. A key keeps its number from one batch to the next. */
  public Steps nextBatch() {
    return loader.handOver();
  }

  /** With what the events have shown so far. */
  public Description complete(Description recorded) {
    return loader.complete(recorded);
  }

  public int keys() {
    return loader.keys.size();
  }

  /** The {@link Sampling} threshold of the keys that are loaded. */
  public int threshold() {
    return loader.threshold();
  }

  /**
   * Between batches, drops the keys that are unwanted or beyond the threshold. Returns the new
   * number of each key, which is negative if it was dropped.
   */
  public int[] retain(int threshold, IntPredicate wanted) {
    int[] renumbered = loader.retain(threshold, wanted);
    loader.forgetVersionsOfAbsentKeys();
    return renumbered;
  }
}
