package dev.hitcurve.agent.write;

import dev.hitcurve.agent.buffer.EventBuffer;
import dev.hitcurve.agent.output.TraceOutput;
import dev.hitcurve.agent.record.BufferReader;
import dev.hitcurve.agent.record.Feed;
import dev.hitcurve.agent.record.KnownFiles;
import dev.hitcurve.agent.record.Recording;
import dev.hitcurve.agent.support.Console;
import dev.hitcurve.agent.support.Threads;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceSink;
import dev.hitcurve.trace.TraceWriter;
import java.io.File;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The work of the writer's thread: empty the buffer, flush each second, and keep the limits. */
public final class WriterLoop {
  static final long TICK_NANOS = 1_000;
  private static final long POLL_NANOS = 20_000_000;
  private static final long FLUSH_NANOS = 1_000_000_000;
  private static final int PROCESS_FIGURES_SECONDS = 10;
  private static final long PROFILER_PATIENCE_NANOS = 2_000_000_000;

  /** Compressing a second's events takes about a millisecond if they are this many. */
  private static final int FEW_EVENTS = 10_000;

  private static final long SMALL_EVENT_BYTES = 10;

  /** All that a feed can hold. Beyond that, its threads are adding as fast as it is emptied. */
  private static final int MOST_BATCHES = 512;

  private final Recording recording;
  private final EventBuffer buffer;
  private final @Nullable Parts parts;
  private final BufferReader reader;
  private TraceWriter trace;
  private DiskBudget budget;
  private long partStartNanos;

  /** How long after its beginning the recording is due for its next file. */
  private long rollNanos;

  private long startNanos = System.nanoTime();

  /**
   * Writes the start of the trace, which proves that the output works. The copy gets all that the
   * trace does.
   */
  public WriterLoop(Recording recording, @Nullable TraceSink copy) throws IOException {
    this.recording = recording;
    buffer = recording.buffer();
    try {
      trace = new TraceWriter(recording.output().stream(), TICK_NANOS);
      KnownFiles known = recording.knownFiles();
      parts = known == null ? null : new Parts(recording.output(), trace, known);
      rollNanos = parts == null ? Long.MAX_VALUE : recording.options().rollNanos();
      reader = new BufferReader(recording, BothSinks.of(parts == null ? trace : parts, copy));
      trace.describe(Subject.RECORDING, 0, recording.output().identity());
      startClock();
      reader.describeAll();
      trace.setCompression(false);
      trace.flush();
      budget = new DiskBudget(recording, trace);
    } catch (IOException e) {
      recording.output().stream().close();
      throw TraceOutput.cannotWrite(recording.output().file(), e);
    }
  }

  /** Returns when the recording has ended and its file is closed. */
  public void run() {
    String failure = null;
    try {
      write();
    } catch (IOException e) {
      failure = TraceOutput.cannotWrite(recording.output().file(), e).getMessage();
    } catch (Throwable e) {
      failure = "the writer failed: " + e;
    }
    recording.stop(failure);
    recording.profiler().end();
    recording.flushes().served(Long.MAX_VALUE);
    failure = failure == null ? recording.failure() : failure;
    if (failure != null) {
      Console.say("recording stopped: " + failure);
    }
  }

  private void write() throws IOException {
    try {
      awaitDelay();
      record();
      finish();
    } finally {
      trace.close();
    }
  }

  private void startClock() {
    startNanos = System.nanoTime();
    reader.startClock(startNanos);
    recording.description().set(Attributes.START_EPOCH_MILLIS, System.currentTimeMillis());
  }

  private void awaitDelay() throws IOException {
    if (recording.options().delayNanos() == 0) {
      return;
    }
    while (!recording.isStopped()
        && System.nanoTime() - startNanos < recording.options().delayNanos()) {
      emptyFeed();
      catchUp();
      recording.flushes().served(recording.flushes().wanted());
      Threads.pause(POLL_NANOS);
    }
    if (recording.isStopped()) {
      recording.warn("delay", "The application ended before the agent's delay was over.");
    }
    // The caches are counted as the first event will find them.
    recording.profiler().round();
    recording.profiler().catchUp(PROFILER_PATIENCE_NANOS);
    emptyFeed();
    startClock();
    recording.endDelay();
  }

  private void record() throws IOException {
    recording.everMoreRarely(
        new ProcessFigures(recording.description(), new File("/")), PROCESS_FIGURES_SECONDS);
    recording.profileEverMoreRarely(new HeapFigures(recording.description()), 1);
    for (Runnable task : recording.firstTasks()) {
      task.run();
    }
    long beganAt = System.nanoTime();
    long flushedAt = beganAt;
    while (!recording.isStopped() && hasRoom()) {
      long now = System.nanoTime();
      boolean busy = buffer.watch(now);
      long untilRoll = rollNanos - (now - beganAt);
      if (now - beganAt >= recording.options().durationNanos()) {
        recording.stop("its duration was over");
      } else if (untilRoll <= 0
          || now - flushedAt >= FLUSH_NANOS
          || recording.flushes().wanted() > 0) {
        flushedAt = now;
        recording.setAboutToRoll(untilRoll <= 2 * FLUSH_NANOS);
        flush();
        if (untilRoll <= 0) {
          rollOnTime(now - beganAt, now - startNanos);
        }
      } else if (reader.isDue()) {
        catchUp();
      } else if (!pump()) {
        // Waking costs more than a few events do, and whatever cannot wait wakes the writer.
        long left = Math.min(untilRoll, recording.options().durationNanos() - (now - beganAt));
        long next = busy || recording.feed() != null ? POLL_NANOS : FLUSH_NANOS - (now - flushedAt);
        Threads.pause(Math.min(left, next));
      }
    }
  }

  /** Intervals that have passed unseen, as in a suspended process, get no files. */
  private void rollOnTime(long elapsedNanos, long clockNanos) throws IOException {
    long interval = recording.options().rollNanos();
    rollNanos = (elapsedNanos / interval + 1) * interval;
    if (!recording.isStopped()) {
      roll(clockNanos);
    }
  }

  /** Moves on to a new file if this one is full and the recording rolls. */
  private boolean hasRoom() throws IOException {
    while (!budget.hasRoom()) {
      if (!budget.mayRoll()) {
        return false;
      }
      roll(reader.timeNanos());
    }
    return true;
  }

  /** Events that are still in the buffer go into the new file. */
  private void roll(long clockNanos) throws IOException {
    partStartNanos = Math.max(partStartNanos, clockNanos - clockNanos % TICK_NANOS);
    reader.describeAll();
    trace = Objects.requireNonNull(parts).roll(partStartNanos);
    budget = new DiskBudget(recording, trace);
    reader.forgetStretchesBefore(reader.timeNanos());
  }

  /**
   * Compression takes several times as long as the rest of writing. It is skipped for many events
   * that are small anyway, and a writer that falls behind gives it up before it gives up events.
   */
  private boolean isWorthCompressing() {
    int events = trace.eventsPending();
    return (events < FEW_EVENTS || trace.bytesPending() > SMALL_EVENT_BYTES * events)
        && buffer.isCalm();
  }

  private void flush() throws IOException {
    long ticket = recording.flushes().wanted();
    emptyFeed();
    recording.profiler().round();
    if (ticket != 0) {
      recording.profiler().catchUp(PROFILER_PATIENCE_NANOS / 2);
    }
    catchUp();
    budget.checkDisk();
    describe();
    trace.flush();
    recording.flushes().served(ticket);
  }

  private void finish() throws IOException {
    recording.profiler().round();
    recording.profiler().catchUp(PROFILER_PATIENCE_NANOS);
    catchUp();
    describe();
    trace.finish();
  }

  /** Returns whether the feed has more. */
  private boolean pump() {
    Feed feed = recording.feed();
    if (feed != null) {
      buffer.allocate();
    }
    return feed != null && feed.pump();
  }

  private void emptyFeed() throws IOException {
    for (int batch = 0; batch < MOST_BATCHES && pump(); batch++) {
      if (reader.isDue()) {
        catchUp();
      }
    }
  }

  /** Writes the events so far, or as many as there is room for. */
  private void catchUp() throws IOException {
    buffer.allocate();
    reader.beginPass();
    for (boolean more = true; more && hasRoom(); ) {
      more = reader.read();
      trace.setCompression(isWorthCompressing());
    }
  }

  private void describe() throws IOException {
    for (Runnable task : recording.periodicTasks()) {
      task.run();
    }
    reader.describeAll();
  }
}
