package dev.hitcurve.input.habit;

import dev.hitcurve.model.step.Note;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.trace.Marks;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Notes on each step how long its entry may live, whether the step creates it or finds it. The
 * trace shows only one of the two; the other is taken from the key's past, or the cache's.
 */
public final class EntryLifetimes {
  private static final long UNKNOWN = Note.NO_LIFETIME;

  private static final class Entry {
    long created = UNKNOWN;

    /** A read's lifetime comes before its lookup, and a write's after its step. */
    long read = UNKNOWN;

    long awaitingPosition = -1;
    int awaitingMarks;
    boolean awaitingWrites;
  }

  /** What the latest read or update did to the lifetime of its entry. */
  private static final class Renewals {
    boolean restart;
    long latest = UNKNOWN;

    void learn(long renewal, long created) {
      restart = renewal != UNKNOWN && renewal == created;
      latest = renewal;
    }

    long guess(long created) {
      return restart ? created : latest;
    }
  }

  private final Renewals reads = new Renewals();
  private final Renewals updates = new Renewals();
  private Int2ObjectMap<Entry> entries = new Int2ObjectOpenHashMap<>();
  private long latestCreated = UNKNOWN;

  /** By the lifetime's highest bit. */
  private final long[] counts = new long[Long.SIZE];

  private final long[] longest = new long[Long.SIZE];

  public EntryLifetimes() {
    updates.restart = true;
  }

  /** The note of the step that is about to be added at this position. */
  public long note(int action, int key, int marks, long position) {
    Entry entry = entries.computeIfAbsent(key, unused -> new Entry());
    long created = created(entry);
    boolean writes = action == Step.PUT || Note.has(marks, Marks.WRITING);
    if (action == Step.LOOKUP && !writes) {
      long read = entry.read;
      entry.read = UNKNOWN;
      if (!Note.has(marks, Marks.QUIET)) {
        reads.learn(read, created);
      }
      return Note.withLifetimes(marks, created, read);
    }
    entry.awaitingPosition = position;
    entry.awaitingMarks = marks;
    entry.awaitingWrites = writes;
    return Note.withLifetimes(marks, created, (writes ? updates : reads).guess(created));
  }

  /** Takes the lifetime and the marks of a {@code lifetime} event. */
  public void give(int key, long nanos, int marks, Steps steps) {
    Entry entry = entries.computeIfAbsent(key, unused -> new Entry());
    long renewal = nanos;
    if (Note.has(marks, Marks.ON_READ)) {
      entry.read = nanos;
      return;
    } else if (Note.has(marks, Marks.ON_UPDATE)) {
      updates.learn(nanos, entry.created == UNKNOWN ? nanos : entry.created);
      entry.created = entry.created == UNKNOWN ? nanos : entry.created;
    } else if (nanos != UNKNOWN) {
      entry.created = nanos;
      latestCreated = nanos;
      int bit = Long.SIZE - Long.numberOfLeadingZeros(nanos);
      counts[bit]++;
      longest[bit] = Math.max(longest[bit], nanos);
      renewal = (entry.awaitingWrites ? updates : reads).guess(nanos);
    }
    if (entry.awaitingPosition >= 0) {
      steps.replaceNote(
          entry.awaitingPosition, Note.withLifetimes(entry.awaitingMarks, created(entry), renewal));
      entry.awaitingPosition = -1;
    }
  }

  /** About the median lifetime of a new entry; null if none was seen. */
  public @Nullable Long typical() {
    long left = (Arrays.stream(counts).sum() + 1) / 2;
    for (int bit = 0; left > 0; bit++) {
      left -= counts[bit];
      if (left <= 0) {
        return Math.min(longest[bit], Long.MAX_VALUE - 1);
      }
    }
    return null;
  }

  public boolean updatesRenew() {
    return updates.restart || updates.latest != UNKNOWN;
  }

  /** The key's latest step can no longer be changed. */
  public void stopAwaiting(int key) {
    Entry entry = entries.get(key);
    if (entry != null) {
      entry.awaitingPosition = -1;
    }
  }

  /** A negative number drops its key. */
  public void renumber(int[] renumbered) {
    Int2ObjectMap<Entry> old = entries;
    entries = new Int2ObjectOpenHashMap<>();
    for (int key = 0; key < renumbered.length; key++) {
      Entry entry = old.get(key);
      if (entry != null && renumbered[key] >= 0) {
        entry.awaitingPosition = -1;
        entries.put(renumbered[key], entry);
      }
    }
  }

  private long created(Entry entry) {
    return entry.created == UNKNOWN ? latestCreated : entry.created;
  }
}
