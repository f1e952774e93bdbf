package dev.hitcurve.model;

import dev.hitcurve.model.step.Note;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.trace.Attributes;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.BitSet;

/** The keys that a cache hit before the trace saw them stored, in the order of those hits. */
public final class Residents {
  private final IntList keys = new IntArrayList();
  private final LongList weights = new LongArrayList();
  private final LongList notes = new LongArrayList();

  /** There are none unless the trace gives the outcome of every lookup. */
  public Residents(References stream) {
    if (stream.counts().observedLookups() < stream.counts().lookups()) {
      return;
    }
    // A key may have been stored in a stretch that was left out.
    long until =
        stream.description().flag(Attributes.WARM)
            ? Long.MAX_VALUE
            : stream.sample().omission().stretches().start();
    var seen = new BitSet(stream.keys().count());
    for (Steps.Block block = stream.steps().blocks(); block.next(); ) {
      for (int i = 0; i < block.length(); i++) {
        int step = block.steps()[i];
        if (!seen.get(Step.key(step))
            && Step.action(step) == Step.LOOKUP
            && block.time(i) < until) {
          keys.add(Step.key(step));
          weights.add(block.weight(i));
          notes.add(Note.withLifetimes(0, Note.lifetime(block.note(i)), Note.NO_LIFETIME));
        }
        seen.set(Step.key(step));
      }
    }
  }

  public int count() {
    return keys.size();
  }

  int key(int index) {
    return keys.getInt(index);
  }

  long note(int index) {
    return notes.getLong(index);
  }

  long weight(int index) {
    return weights.getLong(index);
  }
}
