package dev.hitcurve.input;

import dev.hitcurve.support.InputException;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** A trace of lookups that is held in memory, such as one typed on the command line. */
public record KeySequence(String name, List<Long> keys) implements TraceSource {
  @Override
  public Reading read(TraceSink sink) {
    try {
      sink.describe(Subject.STREAM, 0, Map.of(Attributes.NAME, name));
      var event = new Event();
      for (long key : keys) {
        sink.event(event.set(Op.GET, 0, Event.NONE, key));
      }
    } catch (IOException e) {
      throw InputException.about(name, e);
    }
    return new Reading("keys", List.of());
  }
}
