package dev.hitcurve.export;

import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;

/** Writes a trace's events as {@code .hct}. */
public final class EventHct extends EventExport {
  private final TraceWriter writer;

  public EventHct(OutputStream out) throws IOException {
    writer = new TraceWriter(out, 1);
  }

  @Override
  void describe(Subject subject, int id, Map<String, String> attributes) throws IOException {
    writer.describe(subject, id, attributes);
  }

  @Override
  void event(Event event) throws IOException {
    writer.event(event);
  }

  @Override
  void finish() throws IOException {
    writer.finish();
  }
}
