package dev.hitcurve.agent.write;

import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.EventRun;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Passes a trace to two sinks. */
record BothSinks(TraceSink first, TraceSink second) implements TraceSink {
  static TraceSink of(TraceSink first, @Nullable TraceSink second) {
    return second == null ? first : new BothSinks(first, second);
  }

  @Override
  public void describe(Subject subject, int id, Map<String, String> attributes) throws IOException {
    first.describe(subject, id, attributes);
    second.describe(subject, id, attributes);
  }

  @Override
  public void event(Event event) throws IOException {
    first.event(event);
    second.event(event);
  }

  @Override
  public void events(Event previous, EventRun run) throws IOException {
    first.events(previous, run);
    second.events(previous, run);
  }
}
