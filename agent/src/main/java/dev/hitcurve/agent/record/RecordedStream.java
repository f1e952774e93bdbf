package dev.hitcurve.agent.record;

import dev.hitcurve.agent.buffer.EventBuffer;
import dev.hitcurve.agent.buffer.Header;
import dev.hitcurve.agent.buffer.Sender;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.FileMarks;
import dev.hitcurve.trace.Marks;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Sampling;

/** One stream of a recording. It samples events, and counts the references that it leaves out. */
public final class RecordedStream implements Sender {
  final int id;
  private final Recording recording;
  private final EventBuffer buffer;
  private final SkippedCounts skipped;
  private final Description description = new Description();
  private final SampleRate rate;
  private volatile int threshold;

  /** A copy of the recording's, since every object on the way to it can be a cache miss. */
  volatile boolean live;

  /** Only the writer uses this. */
  final Tally written = new Tally();

  RecordedStream(Recording recording, int id, int threshold) {
    this.recording = recording;
    this.id = id;
    this.threshold = threshold;
    buffer = recording.buffer;
    skipped = recording.skipped;
    rate = new SampleRate(threshold);
  }

  public Description description() {
    return description;
  }

  /** False during the delay, and after the end. */
  public boolean isLive() {
    return live;
  }

  /** Whether the sample holds this key. */
  public boolean keeps(long keyHash) {
    return Sampling.keeps(keyHash, threshold);
  }

  /** Takes one of the {@link Kinds} of lookup, and returns whether the sample holds the key. */
  public boolean lookup(long keyHash, int kind) {
    if (!keeps(keyHash)) {
      skipped.add(id, 1, Kinds.hits(kind));
      return false;
    }
    buffer.add(this, Header.of(id, kind), keyHash, Event.NONE, Event.NONE);
    return true;
  }

  /**
   * A cache event with {@link Marks} or a detail: a lookup's offset, a lifetime, or else a length.
   * Returns whether the sample holds the key.
   */
  public boolean marked(long keyHash, int kind, long detail, int marks) {
    if (!keeps(keyHash)) {
      skipped.add(id, Kinds.lookups(kind), Kinds.hits(kind));
      return false;
    }
    buffer.add(this, Header.strict(id, kind) | Header.WIDE, keyHash, detail, marks);
    return true;
  }

  /** A put, load or removal. Returns whether the sample holds the key. */
  public boolean change(Op op, long keyHash, long weight) {
    if (!keeps(keyHash)) {
      return false;
    }
    long header = Header.strict(id, Kinds.of(op)) | (weight == Event.NONE ? 0 : Header.WIDE);
    buffer.add(this, header, keyHash, weight, 0);
    return true;
  }

  /** An event that concerns every key, and so is in every sample. */
  public void changeAll(Op op, long length) {
    buffer.add(this, Header.strict(id, Kinds.of(op)) | Header.WIDE, 0, length, 0);
  }

  /** A read or write of at least one byte. A handle of -1 is none. */
  public void transfer(Op op, int file, int handle, long offset, long length) {
    if (!live) {
      return;
    }
    if (threshold == Sampling.ALL || keepsAnyBlock(file, offset, length)) {
      addFileEvent(op, file, handle, offset, length);
    } else if (op != Op.WRITE && !FileMarks.has(handle, FileMarks.DIRECT)) {
      skipped.add(id, blocks(offset, length), 0);
    }
  }

  /** A file event that is in every sample. */
  public void fileEvent(Op op, int file, int handle, long offset, long length) {
    if (isLive()) {
      addFileEvent(op, file, handle, offset, length);
    }
  }

  public void countLostEvent() {
    recording.countLostEvent();
  }

  @Override
  public synchronized void thinOut() {
    rate.halve(System.nanoTime());
    recording.rateChanged = true;
    threshold = rate.threshold();
  }

  /** Returns whether the rate is still low. */
  synchronized boolean recover() {
    if (rate.recover(System.nanoTime())) {
      threshold = rate.threshold();
      recording.rateChanged = true;
    }
    return rate.isLow();
  }

  synchronized void forgetStretchesBefore(long time) {
    rate.forgetBefore(time);
  }

  synchronized void describeRate(long originNanos) {
    rate.describe(description, originNanos);
  }

  static long blocks(long offset, long length) {
    return (offset + length - 1) / Sampling.BLOCK_BYTES - offset / Sampling.BLOCK_BYTES + 1;
  }

  Tally total() {
    Tally total = new Tally();
    total.add(written.references, written.hits);
    skipped.addTo(total, id);
    return total;
  }

  /** Read-ahead depends on the order of system calls, but not on that of mapped reads. */
  private void addFileEvent(Op op, int file, int handle, long offset, long length) {
    long header =
        op == Op.MAPPED_READ ? Header.of(id, Kinds.of(op)) : Header.strict(id, Kinds.of(op));
    buffer.add(this, header | Header.WIDE, (long) handle << Integer.SIZE | file, length, offset);
  }

  private boolean keepsAnyBlock(int file, long offset, long length) {
    long last = (offset + length - 1) / Sampling.BLOCK_BYTES;
    for (long block = offset / Sampling.BLOCK_BYTES; block <= last; block++) {
      if (keeps(Sampling.blockHash(file, block))) {
        return true;
      }
    }
    return false;
  }
}
