package dev.hitcurve.input.format.reader;

import dev.hitcurve.input.format.raw.FirstBytes;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.util.Set;

/** Reads one input format. Register it in {@code Formats}. */
public interface TraceFormat {
  /** How much speaks for a format, from least to most. */
  enum Evidence {
    NONE,
    /** The content can be read this way, as much other content can. */
    POSSIBLE,
    /** The file is named after the format. */
    NAME,
    /** The records have a shape that other formats lack. */
    SHAPE,
    /** The content starts with the format's magic number. */
    SIGNATURE;

    public Evidence onlyIf(boolean found) {
      return found ? this : NONE;
    }
  }

  /** The name that {@code --format} takes. */
  String name();

  Evidence evidence(FirstBytes sample, ReadOptions options);

  /** Whether {@code --key-column} and its like apply. */
  default boolean hasColumnOptions() {
    return false;
  }

  /** The values that {@code --read-as} may take. */
  default Set<ReadAs> readings() {
    return Set.of();
  }

  /**
   * Delivers the events.
   *
   * @throws InputException with the line or byte offset and the cause
   */
  void read(Input input, TraceSink sink) throws IOException;
}
