package dev.hitcurve.trace;

import java.io.IOException;
import java.util.Map;

/** Receives a trace in order. A stream or file is described before its first event. */
public interface TraceSink {
  /**
   * Adds {@link Attributes} to a subject. A later value replaces an earlier one of the same name,
   * and may arrive ahead of events that preceded it.
   */
  void describe(Subject subject, int id, Map<String, String> attributes) throws IOException;

  void event(Event event) throws IOException;

  /** A reader has delivered all the events of one chunk. */
  default void endOfEvents() {}

  /** Takes the events that follow {@code previous}, which was the last one given. */
  default void events(Event previous, EventRun run) throws IOException {
    Event event = new Event();
    for (int i = 0; i < run.size; i++) {
      event(run.get(i, previous, event));
    }
  }
}
