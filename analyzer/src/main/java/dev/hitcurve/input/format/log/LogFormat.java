package dev.hitcurve.input.format.log;

import dev.hitcurve.input.format.raw.FirstBytes;
import dev.hitcurve.input.format.reader.Input;
import dev.hitcurve.input.format.reader.ReadOptions;
import dev.hitcurve.input.format.reader.TableOptions;
import dev.hitcurve.input.format.reader.TraceFormat;
import dev.hitcurve.input.format.reader.TraceFormat.Evidence;
import dev.hitcurve.input.format.table.OpenTableFormat;
import dev.hitcurve.input.format.table.RecordRows;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/** A log that is known by its first lines, and then read as a table. */
public final class LogFormat extends OpenTableFormat {
  public static final TraceFormat ACCESS_LOG =
      new LogFormat(
          "access-log",
          AccessLines.START,
          (input, sink) ->
              RecordRows.read(new LogTable(input.sample(), AccessLines::new), input, sink));

  public static final TraceFormat BLKPARSE =
      new LogFormat(
          "blkparse",
          BlkparseLines.START,
          (input, sink) -> {
            byte action = BlkparseLines.actionToFollow(input.sample());
            RecordRows.read(
                new LogTable(input.sample(), () -> new BlkparseLines(action)),
                BlkparseLines.PRESET,
                input,
                sink);
          });

  private interface Reading {
    void read(Input input, TraceSink sink) throws IOException;
  }

  private final String name;
  private final Pattern start;
  private final Reading reading;

  private LogFormat(String name, Pattern start, Reading reading) {
    this.name = name;
    this.start = start;
    this.reading = reading;
  }

  /** Whether a third of the first lines start so. A short log may be mostly its summary. */
  static Evidence evidence(Pattern start, FirstBytes sample, TableOptions options) {
    if (!sample.isText() || options.placesKey() || options.delimiter() != null) {
      return Evidence.NONE;
    }
    List<String> lines = sample.firstLines(20);
    long fitting = lines.stream().filter(line -> start.matcher(line).lookingAt()).count();
    return Evidence.SHAPE.onlyIf(
        fitting > 0 && (3 * fitting >= lines.size() || start.matcher(lines.get(0)).lookingAt()));
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Evidence evidence(FirstBytes sample, ReadOptions options) {
    return evidence(start, sample, options.table());
  }

  @Override
  public void read(Input input, TraceSink sink) throws IOException {
    reading.read(input, sink);
  }
}
