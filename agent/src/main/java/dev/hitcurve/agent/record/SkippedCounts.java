package dev.hitcurve.agent.record;

import dev.hitcurve.agent.buffer.Header;
import dev.hitcurve.agent.support.Threads;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Counts, exactly, the references of each stream that a sample leaves out. An atomic addition would
 * be most of their cost, so the first thread to reach a lane owns it and adds without one.
 */
final class SkippedCounts {
  private static final int LANES = 256;
  private static final int STREAMS_IN_LANE = 128;
  private static final int SHARED_PER_STREAM = 8;

  /** Keeps the first streams' counts off the cache line of whatever lies before the array. */
  private static final int PADDING = 8;

  /** Of each lane, the owner's id and then the references and hits of each stream. */
  private final long[] @Nullable [] lanes = new long[LANES][];

  private final @Nullable Owner[] owners = new Owner[LANES];

  /** For threads without a lane, and for streams that a lane has no room for. */
  private final @Nullable Tally[] shared = new Tally[Header.STREAM_LIMIT * SHARED_PER_STREAM];

  private static final class Owner extends WeakReference<Thread> {
    Owner() {
      super(Thread.currentThread());
    }
  }

  void add(int stream, long references, int hits) {
    long thread = Threads.id();
    long[] lane = lanes[(int) thread & (LANES - 1)];
    if (lane != null && lane[PADDING - 1] == thread && stream < STREAMS_IN_LANE) {
      lane[PADDING + 2 * stream] += references;
      lane[PADDING + 2 * stream + 1] += hits;
    } else {
      addShared(thread, stream, references, hits);
    }
  }

  void addTo(Tally total, int stream) {
    for (int i = 0; i < LANES && stream < STREAMS_IN_LANE; i++) {
      long[] lane = lanes[i];
      if (lane != null) {
        total.add(lane[PADDING + 2 * stream], lane[PADDING + 2 * stream + 1]);
      }
    }
    for (int i = 0; i < SHARED_PER_STREAM; i++) {
      Tally tally = shared[stream * SHARED_PER_STREAM + i];
      if (tally != null) {
        total.add(tally.references, tally.hits);
      }
    }
  }

  /** Frees the lanes of threads that have ended. Their counts stay. */
  void releaseLanes() {
    for (int i = 0; i < LANES; i++) {
      Owner owner = owners[i];
      Thread thread = owner == null ? null : owner.get();
      if (owner != null && (thread == null || !thread.isAlive())) {
        owners[i] = null;
      }
    }
  }

  private void addShared(long thread, int stream, long references, int hits) {
    int lane = (int) thread & (LANES - 1);
    int slot = stream * SHARED_PER_STREAM + (lane & (SHARED_PER_STREAM - 1));
    Tally tally = shared[slot];
    (tally == null || owners[lane] == null ? claim(thread, lane, slot) : tally)
        .addAtomically(references, hits);
  }

  private synchronized Tally claim(long thread, int index, int slot) {
    if (owners[index] == null) {
      long[] lane = lanes[index];
      if (lane == null) {
        lane = new long[2 * PADDING + 2 * STREAMS_IN_LANE];
        lanes[index] = lane;
      }
      owners[index] = new Owner();
      lane[PADDING - 1] = thread;
    }
    Tally tally = shared[slot];
    if (tally == null) {
      tally = new Tally();
      shared[slot] = tally;
    }
    return tally;
  }
}
