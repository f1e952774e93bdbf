package dev.hitcurve.agent.probe.jni;

import dev.hitcurve.agent.buffer.EventBuffer;
import dev.hitcurve.agent.probe.file.FileTracker;
import dev.hitcurve.agent.record.Feed;
import dev.hitcurve.agent.record.Recording;
import dev.hitcurve.agent.support.Memory;
import dev.hitcurve.agent.support.Threads;
import org.jspecify.annotations.Nullable;

/** Takes batches from the C library's ring, for one thread at a time. */
final class NativeFeed implements Feed {
  /** As in {@code jni.c}. */
  private static final int BATCH_WORDS = 2048;

  /** How long an application's thread waits for the batch that the writer is moving. */
  private static final long PATIENCE_NANOS = 2_000_000;

  private static final long OWNER = Memory.offset(NativeFeed.class, "owner");

  private final Recording recording;
  private final NativeEvents events;
  private final long[] batch = new long[BATCH_WORDS];
  private volatile @Nullable Thread owner;
  private boolean closed;
  private int at;
  private int end;
  private long lost;

  NativeFeed(Recording recording, FileTracker files) {
    this.recording = recording;
    events = new NativeEvents(recording, files);
  }

  @Override
  public boolean pump() {
    if (Threads.isAgents()) {
      NativeLibrary.hookNewLibraries();
    }
    if (!acquire()) {
      return false;
    }
    try {
      return !closed && moveBatch();
    } finally {
      owner = null;
    }
  }

  @Override
  public void close() {
    while (!acquire()) {
      Threads.stepAside();
    }
    closed = true;
    NativeLibrary.stop();
    owner = null;
  }

  /** Waiting for good could hang: the owner may be waiting for the writer to make room. */
  private boolean acquire() {
    long start = System.nanoTime();
    while (!Memory.compareAndSet(this, OWNER, null, Thread.currentThread())) {
      if (owner == Thread.currentThread() || System.nanoTime() - start > PATIENCE_NANOS) {
        return false;
      }
      Threads.stepAside();
    }
    return true;
  }

  /** After an error the next call goes on with the same batch. */
  private boolean moveBatch() {
    boolean resumed = at < end;
    if (!resumed) {
      end = NativeLibrary.take(batch);
      at = 0;
    }
    EventBuffer buffer = recording.buffer();
    try {
      while (at < end) {
        int record = at;
        at += NativeEvents.words(batch[record]);
        buffer.backdate(Thread.currentThread(), NativeEvents.nanos(batch, record));
        events.deliver(batch, record);
      }
    } finally {
      buffer.backdate(null, 0);
    }
    long lostNow = NativeLibrary.lost();
    if (lostNow > lost && recording.isLive()) {
      buffer.countLost(lostNow - lost);
    }
    lost = lostNow;
    return resumed || end > BATCH_WORDS / 2;
  }
}
