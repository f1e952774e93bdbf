package dev.hitcurve.input.follow;

import dev.hitcurve.trace.TraceSink;

/** Takes one recording, a few chunks at a time. */
public interface FollowedSink extends TraceSink {
  /** Some of the recording is missing before what comes next. */
  void gap();

  /**
   * The chunks that were just delivered.
   *
   * @param atEnd whether they are all that the file has so far
   * @param marked whether the last of them is an end mark
   */
  void delivered(byte[] chunks, boolean atEnd, boolean marked, long writtenMillis);

  /** None of its files is left. */
  void gone();
}
