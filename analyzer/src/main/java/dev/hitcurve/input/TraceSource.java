package dev.hitcurve.input;

import dev.hitcurve.trace.TraceSink;
import java.util.List;

/** Something that can deliver a trace's events. */
public interface TraceSource {
  /**
   * What reading found out.
   *
   * @param format the name of the input format
   * @param warnings what is missing from the trace
   */
  record Reading(String format, List<String> warnings) {}

  /** A sink that splits byte ranges into pages, and may keep only a sample of the keys. */
  interface Grain {
    long pageBytes();

    double sampleRate();
  }

  /** The name to show in messages. */
  String name();

  /**
   * Delivers the events. Those of a trace without a clock have the time {@link Event#NONE}.
   *
   * @throws InputException with the source's name, the place and the cause
   */
  Reading read(TraceSink sink);

  /** False for a pipe. */
  default boolean canBeReadAgain() {
    return true;
  }
}
