package dev.hitcurve.input.format.table;

import dev.hitcurve.input.format.reader.ReadAs;
import dev.hitcurve.input.format.reader.TraceFormat;
import java.util.Set;

/** A format whose columns are found by name or content, or chosen by the user. */
public abstract class OpenTableFormat implements TraceFormat {
  @Override
  public final boolean hasColumnOptions() {
    return true;
  }

  @Override
  public final Set<ReadAs> readings() {
    return Set.of(ReadAs.values());
  }
}
