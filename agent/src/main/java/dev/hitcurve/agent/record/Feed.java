package dev.hitcurve.agent.record;

/** Events that wait outside the buffer, since the threads that caused them cannot run Java. */
public interface Feed {
  /**
   * Moves one batch into the buffer, and returns whether more is waiting. Any thread may call it.
   */
  boolean pump();

  /** Ends the feed, after the recording. */
  void close();
}
