package dev.hitcurve.input.format.reader;

import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.util.Map;

/** The single cache stream of another tool's trace, named after its file. */
public final class ImportedStream {
  private final TraceSink sink;
  private final Event event = new Event();

  public ImportedStream(Input input, TraceSink sink) throws IOException {
    this.sink = sink;
    sink.describe(
        Subject.STREAM,
        0,
        Map.of(Attributes.NAME, input.sample().fileName(), Attributes.KIND, Attributes.KIND_CACHE));
  }

  public void reference(long key) throws IOException {
    reference(key, Event.NONE, Event.NONE);
  }

  public void reference(long key, long timeNanos, long bytes) throws IOException {
    event.key = key;
    event.timeNanos = timeNanos;
    event.length = bytes;
    sink.event(event);
  }

  /** For a stream of calls, which has no plain references. */
  public void call(Op op, long key, long timeNanos, long ttlNanos) throws IOException {
    event.op = op;
    event.ttlNanos = ttlNanos;
    reference(key, timeNanos, Event.NONE);
  }
}
