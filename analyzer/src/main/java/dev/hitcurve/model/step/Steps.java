package dev.hitcurve.model.step;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The steps of one stream in order, with their times, weights and notes where those are kept. */
public final class Steps {
  private static final int FIRST_LENGTH = 64;
  private static final long[] ABSENT = {};

  private final Spill spill;
  private final Blocks<int[]> storedSteps;
  private final Blocks<long[]> storedTimes;
  private final Blocks<long[]> storedWeights;
  private final Blocks<long[]> storedNotes;
  private final boolean timed;
  private final boolean weighted;
  private int[] steps = new int[FIRST_LENGTH];
  private long[] times;
  private long[] weights;

  /** Absent until a step has a note. */
  private long[] notes = ABSENT;

  private final long[] stepsByMark = new long[Byte.SIZE];

  /** The sum of the next two, kept apart because {@link #blocks} shifts those while others read. */
  private long count;

  /** How many steps have left the buffers above, how many are in them, and how many may be. */
  private long stored;

  private int length;
  private int room = FIRST_LENGTH;

  public Steps(Spill spill, boolean timed, boolean weighted) {
    this.spill = spill;
    this.timed = timed;
    this.weighted = weighted;
    storedSteps = Blocks.ofInts(spill);
    storedTimes = Blocks.ofLongs(spill);
    storedWeights = Blocks.ofLongs(spill);
    storedNotes = Blocks.ofLongs(spill);
    times = timed ? new long[FIRST_LENGTH] : ABSENT;
    weights = weighted ? new long[FIRST_LENGTH] : ABSENT;
  }

  public long count() {
    return count;
  }

  public int blockCount() {
    return (int) ((count + Blocks.LENGTH - 1) / Blocks.LENGTH);
  }

  public boolean timed() {
    return timed;
  }

  public boolean weighted() {
    return weighted;
  }

  /** How many steps have this one of the marks of a {@link Note}. */
  public long marked(int mark) {
    return stepsByMark[Integer.numberOfTrailingZeros(mark)];
  }

  /** Where data derived from these steps should be kept. */
  public Spill spill() {
    return spill;
  }

  public void add(int step, long timeNanos, long weight, long note) {
    add(step, timeNanos, weight);
    if (note != Note.NONE) {
      replaceNote(count - 1, note);
      for (int bit = 0; bit < stepsByMark.length; bit++) {
        stepsByMark[bit] += note >>> bit & 1;
      }
    }
  }

  public void add(int step, long timeNanos, long weight) {
    if (length == room) {
      makeRoom();
    }
    steps[length] = step;
    if (timed) {
      times[length] = timeNanos;
    }
    if (weighted) {
      weights[length] = weight;
    }
    length++;
    count++;
  }

  /** Adds a plain lookup of each of the first keys, whose step is just the key. */
  public void addLookups(int[] keys, long[] timesNanos, long[] keyWeights, int keyCount) {
    for (int from = 0; from < keyCount; ) {
      if (length == room) {
        makeRoom();
      }
      int part = Math.min(keyCount - from, room - length);
      System.arraycopy(keys, from, steps, length, part);
      if (timed) {
        System.arraycopy(timesNanos, from, times, length, part);
      }
      if (weighted) {
        System.arraycopy(keyWeights, from, weights, length, part);
      }
      from += part;
      length += part;
      count += part;
    }
  }

  public void replace(long position, int step, long weight) {
    if (position >= stored) {
      steps[(int) (position - stored)] = step;
      if (weighted) {
        weights[(int) (position - stored)] = weight;
      }
    } else {
      int block = (int) (position / Blocks.LENGTH);
      int index = (int) (position % Blocks.LENGTH);
      storedSteps.patch(block, index, new int[] {step});
      if (weighted) {
        storedWeights.patch(block, index, new long[] {weight});
      }
    }
  }

  /** The new note must have the marks of the old one. */
  public void replaceNote(long position, long note) {
    if (!isNoted()) {
      beginNotes();
    }
    if (position >= stored) {
      notes[(int) (position - stored)] = note;
    } else {
      storedNotes.patch(
          (int) (position / Blocks.LENGTH), (int) (position % Blocks.LENGTH), new long[] {note});
    }
  }

  public void discard() {
    storedSteps.discard();
    storedTimes.discard();
    storedWeights.discard();
    storedNotes.discard();
    spill.releaseBuffer(bytesOf(steps.length - FIRST_LENGTH));
  }

  /** The buffers grow to a block, unless so many streams are open that they must stay small. */
  private void makeRoom() {
    if (length == Blocks.LENGTH || isMidBlock() || !spill.claimBuffer(bytesOf(length))) {
      store();
      return;
    }
    room = 2 * length;
    steps = Arrays.copyOf(steps, room);
    times = timed ? Arrays.copyOf(times, room) : ABSENT;
    weights = weighted ? Arrays.copyOf(weights, room) : ABSENT;
    notes = isNoted() ? Arrays.copyOf(notes, room) : ABSENT;
  }

  private void store() {
    int block = (int) (stored / Blocks.LENGTH);
    storedSteps.append(block, steps, length);
    if (timed) {
      storedTimes.append(block, times, length);
    }
    if (weighted) {
      storedWeights.append(block, weights, length);
    }
    if (isNoted()) {
      storedNotes.append(block, notes, length);
      Arrays.fill(notes, Note.NONE);
    }
    stored += length;
    length = 0;
    room = (int) Math.min(steps.length, Blocks.LENGTH - stored % Blocks.LENGTH);
  }

  private boolean isNoted() {
    return notes.length > 0;
  }

  private void beginNotes() {
    notes = new long[steps.length];
    long[] none = new long[(int) Math.min(stored, Blocks.LENGTH)];
    for (long from = 0; from < stored; from += Blocks.LENGTH) {
      storedNotes.append(
          (int) (from / Blocks.LENGTH), none, (int) Math.min(stored - from, Blocks.LENGTH));
    }
  }

  private boolean isMidBlock() {
    return stored % Blocks.LENGTH != 0;
  }

  private long bytesOf(long stepCount) {
    return stepCount * (Integer.BYTES + (timed ? Long.BYTES : 0) + (weighted ? Long.BYTES : 0));
  }

  /** A view of one block at a time, for one thread. It starts before the first block. */
  public synchronized Block blocks() {
    if (isMidBlock() && length > 0) {
      store();
    }
    return new Block();
  }

  /** Up to {@link Blocks#LENGTH} consecutive steps. Times and weights are fetched on demand. */
  public final class Block {
    private final IntFunction<int[]> stepReader = storedSteps.reader();
    private final IntFunction<long[]> timeReader = storedTimes.reader();
    private final IntFunction<long[]> weightReader = storedWeights.reader();
    private final IntFunction<long[]> noteReader = storedNotes.reader();
    private int number = -1;
    private int[] blockSteps = {};
    private long @Nullable [] blockTimes;
    private long @Nullable [] blockWeights;
    private long @Nullable [] blockNotes;

    private Block() {}

    public boolean next() {
      if (number + 1 >= blockCount()) {
        return false;
      }
      moveTo(number + 1);
      return true;
    }

    public void moveTo(int block) {
      number = block;
      blockSteps = isStored() ? stepReader.apply(block) : steps;
      blockTimes = null;
      blockWeights = null;
      blockNotes = null;
    }

    public int number() {
      return number;
    }

    /** The position of the block's first step in the stream. */
    public long start() {
      return (long) number * Blocks.LENGTH;
    }

    public int length() {
      return (int) Math.min(Blocks.LENGTH, count - start());
    }

    public int[] steps() {
      return blockSteps;
    }

    /** Nanoseconds since the trace began; the step's position if the trace has no clock. */
    public long time(int index) {
      if (!timed) {
        return start() + index;
      }
      if (blockTimes == null) {
        blockTimes = isStored() ? timeReader.apply(number) : times;
      }
      return blockTimes[index];
    }

    /** The size of the step's object; 1 if the trace has no sizes. */
    public long weight(int index) {
      if (!weighted) {
        return 1;
      }
      if (blockWeights == null) {
        blockWeights = isStored() ? weightReader.apply(number) : weights;
      }
      return blockWeights[index];
    }

    public long note(int index) {
      if (!isNoted()) {
        return Note.NONE;
      }
      if (blockNotes == null) {
        blockNotes = isStored() ? noteReader.apply(number) : notes;
      }
      return blockNotes[index];
    }

    private boolean isStored() {
      return start() < stored;
    }
  }
}
