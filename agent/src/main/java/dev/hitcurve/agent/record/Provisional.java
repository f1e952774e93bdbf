package dev.hitcurve.agent.record;

import dev.hitcurve.agent.buffer.Sender;
import dev.hitcurve.trace.Event;
import org.jspecify.annotations.Nullable;

/**
 * A cache whose events came before its settings were read. They wait in the buffer, in their place,
 * until the profiling thread has said which stream they belong to.
 */
public interface Provisional extends Sender {
  boolean isSettled();

  /** Once it is settled, this is null if the events are not wanted. */
  @Nullable RecordedStream stream();

  /** Makes an event what it would have been, had the settings been known. */
  void amend(Event event, boolean found);

  /** Whether the event means anything, now that the settings are known. */
  default boolean wants(Event raw) {
    return true;
  }

  /** There is no stream yet whose rate could fall. */
  @Override
  default void thinOut() {}
}
