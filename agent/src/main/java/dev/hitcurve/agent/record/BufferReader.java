package dev.hitcurve.agent.record;

import dev.hitcurve.agent.buffer.Cursor;
import dev.hitcurve.agent.buffer.Header;
import dev.hitcurve.agent.buffer.Merger;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.EventRun;
import dev.hitcurve.trace.FileMarks;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Outcome;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;

/** Turns the buffer's words into events for a sink, each after the descriptions that it needs. */
public final class BufferReader {
  private static final int BATCH = 1024;
  private static final long PATIENCE_NANOS = 5_000_000_000L;
  private static final long POLL_NANOS = 5_000_000;

  private final AttributeWriter attributes;
  private final Recording recording;
  private final TraceSink sink;
  private final Merger merger;

  /** An event for each kind: setting its operation and outcome would cost a collector's barrier. */
  private final Event[] events = new Event[Header.KINDS];

  private final Event amended = new Event();
  private final EventRun run = new EventRun();
  private long timeNanos;

  /** Whether the profiling thread has let the writer wait in vain, and settled nothing since. */
  private boolean outOfPatience;

  public BufferReader(Recording recording, TraceSink sink) {
    this.recording = recording;
    this.sink = sink;
    attributes = new AttributeWriter(recording, sink);
    merger = new Merger(recording.buffer);
    for (Op op : Op.values()) {
      for (Outcome outcome : Outcome.values()) {
        events[EventRun.kind(op, outcome)] = new Event().set(op, 0, 0, 0).outcome(outcome);
      }
    }
    events[Kinds.FOUND] = events[Kinds.HIT];
  }

  /** Events' times count from this reading of the clock. */
  public void startClock(long nanoTime) {
    attributes.originNanos = nanoTime;
  }

  /** Whether enough has piled up. A writer's tables are cold each time it starts. */
  public boolean isDue() {
    return recording.buffer.isDue() || recording.files.isDue();
  }

  /** Writes the attributes that have changed. */
  public void describeAll() throws IOException {
    attributes.writeAll();
  }

  /** The time of the latest event, on the recording's clock. */
  public long timeNanos() {
    return timeNanos;
  }

  /** Once they are written, stretches of thinning that have ended by this time can go. */
  public void forgetStretchesBefore(long nanos) {
    for (RecordedStream stream : recording.streams()) {
      stream.forgetStretchesBefore(attributes.originNanos + nanos);
    }
  }

  /** Has {@link #read} take the events so far. */
  public void beginPass() throws IOException {
    attributes.recoverRates();
    merger.beginPass();
    attributes.writeUrgent();
  }

  /** Reads one batch, and returns whether the pass may have more. */
  public boolean read() throws IOException {
    for (int count = 0; count < BATCH; ) {
      Cursor cursor = merger.next();
      if (cursor == null) {
        return false;
      }
      do {
        count += deliver(cursor);
      } while (count < BATCH && cursor.isNext(cursor.at));
    }
    return true;
  }

  /** Delivers at least one event, and returns how many. */
  private int deliver(Cursor cursor) throws IOException {
    long[] words = cursor.words;
    int at = cursor.at;
    long header = words[at];
    cursor.at = at + Header.words(header);
    if ((header & Header.TIMED) != 0) {
      timeNanos = Math.max(timeNanos, words[cursor.at - 1] - attributes.originNanos);
    }
    int kind = Header.kind(header);
    Event event = events[kind];
    event.timeNanos = timeNanos;
    event.key = words[at + 1];
    boolean wide = (header & Header.WIDE) != 0;
    event.length = wide ? words[at + 2] : Event.NONE;
    if (!event.op.isFileOp()) {
      placeDetail(event, wide ? words[at + 3] : 0);
    }
    if ((header & Header.PROVISIONAL) != 0) {
      deliverProvisional((Provisional) cursor.sender(header), event, kind == Kinds.FOUND);
      return 1;
    }
    RecordedStream stream = attributes.announced(Header.stream(header));
    event.stream = stream.id;
    if (event.op.isFileOp()) {
      deliverFileEvent(stream, event, words[at + 1], words[at + 3]);
      return 1;
    }
    stream.written.add(Kinds.lookups(kind), Kinds.hits(kind));
    sink.event(event);
    collectRun(stream, cursor);
    if (run.size > 0) {
      sink.events(event, run);
    }
    return 1 + run.size;
  }

  /** See {@link RecordedStream#marked}. */
  private static void placeDetail(Event event, long marks) {
    event.handle = marks == 0 ? Event.NONE : marks;
    if (event.op == Op.GET) {
      event.offset = event.length;
      event.length = Event.NONE;
    } else if (event.op == Op.LIFETIME) {
      event.ttlNanos = event.length;
      event.length = Event.NONE;
    }
  }

  private void deliverFileEvent(RecordedStream stream, Event event, long ids, long offset)
      throws IOException {
    event.handle = ids >> Integer.SIZE;
    event.key = (int) ids;
    event.offset = offset;
    if ((event.op == Op.READ || event.op == Op.MAPPED_READ)
        && !FileMarks.has(event.handle, FileMarks.DIRECT)) {
      stream.written.add(RecordedStream.blocks(offset, event.length), 0);
    }
    sink.event(event);
  }

  private void collectRun(RecordedStream stream, Cursor cursor) {
    long[] words = cursor.words;
    int at = cursor.at;
    int lookups = 0;
    int hits = 0;
    int size = 0;
    while (size < EventRun.MOST_EVENTS
        && cursor.isNext(at)
        && Header.isPlain(words[at], stream.id)) {
      int kind = Header.kind(words[at]);
      run.kinds[size] = (byte) kind;
      run.keys[size++] = words[at + 1];
      lookups += Kinds.lookups(kind);
      hits += Kinds.hits(kind);
      at += 2;
    }
    cursor.at = at;
    run.size = size;
    stream.written.add(lookups, hits);
  }

  private void deliverProvisional(Provisional cache, Event raw, boolean found) throws IOException {
    if (!awaitSettled(cache)) {
      recording.countLostEvent();
      return;
    }
    RecordedStream stream = cache.stream();
    if (stream == null || !cache.wants(raw)) {
      return;
    }
    Event event = amended.set(raw.op, stream.id, timeNanos, raw.key);
    event.handle = raw.handle;
    event.ttlNanos = raw.ttlNanos;
    cache.amend(event.outcome(raw.outcome).range(raw.offset, raw.length), found);
    int kind = EventRun.kind(event.op, event.outcome);
    stream.written.add(Kinds.lookups(kind), Kinds.hits(kind));
    if (stream.keeps(event.key) || event.op == Op.CLEAR || event.op == Op.RESIZE) {
      attributes.announced(stream.id);
      sink.event(event);
    }
  }

  private boolean awaitSettled(Provisional cache) {
    long start = cache.isSettled() ? 0 : System.nanoTime();
    while (!cache.isSettled() && !outOfPatience && !recording.buffer.isAboutToLose()) {
      recording.profiler().catchUp(POLL_NANOS);
      outOfPatience = System.nanoTime() - start > PATIENCE_NANOS;
    }
    outOfPatience &= !cache.isSettled();
    return cache.isSettled();
  }
}
