package dev.hitcurve.input.format.jfr;

import dev.hitcurve.input.format.raw.FirstBytes;
import dev.hitcurve.input.format.reader.Input;
import dev.hitcurve.input.format.reader.ReadOptions;
import dev.hitcurve.input.format.reader.TraceFormat;
import dev.hitcurve.support.InputException;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;

/** Flight recordings: the agent's events if there are any, else what the JDK's own can tell. */
public final class JfrFormat implements TraceFormat {
  private static final byte[] MAGIC = {'F', 'L', 'R', 0};

  /** Takes one event of a recording. */
  private interface Visitor {
    void visit(RecordedEvent event) throws IOException;
  }

  @Override
  public String name() {
    return "jfr";
  }

  @Override
  public Evidence evidence(FirstBytes sample, ReadOptions options) {
    byte[] start = sample.bytes();
    return Evidence.SIGNATURE.onlyIf(
        start.length >= MAGIC.length
            && Arrays.equals(start, 0, MAGIC.length, MAGIC, 0, MAGIC.length));
  }

  @Override
  public void read(Input input, TraceSink sink) throws IOException {
    read(input.asFile(), sink).forEach(input::warn);
  }

  private static List<String> read(Path file, TraceSink sink) throws IOException {
    NavigableMap<Integer, JfrTrace> traces = new TreeMap<>();
    var jdkEvents = new JfrFileTotals();
    forEach(
        file,
        event -> {
          if (JfrTrace.isPart(event)) {
            traces
                .computeIfAbsent(event.getInt("recording"), number -> new JfrTrace(sink))
                .survey(event);
          } else {
            jdkEvents.add(event);
          }
        });
    traces.values().removeIf(JfrTrace::isEmpty);
    if (traces.isEmpty()) {
      return jdkEvents.describe(sink);
    }
    int last = traces.lastKey();
    JfrTrace trace = traces.lastEntry().getValue();
    trace.describe();
    forEach(
        file,
        event -> {
          if (JfrTrace.isPart(event) && event.getInt("recording") == last) {
            trace.deliver(event);
          }
        });
    List<String> warnings = new ArrayList<>(trace.finish());
    if (traces.size() > 1) {
      warnings.add(
          "the agent recorded "
              + traces.size()
              + " times in this flight recording; only the last is read");
    }
    return warnings;
  }

  private static void forEach(Path file, Visitor visitor) throws IOException {
    try (RecordingFile recording = parse(() -> new RecordingFile(file))) {
      while (recording.hasMoreEvents()) {
        visitor.visit(parse(recording::readEvent));
      }
    }
  }

  /** The parser reports damage through exceptions of every kind, which name the temporary file. */
  private static <T> T parse(Callable<T> step) {
    try {
      return step.call();
    } catch (Exception | InternalError e) {
      throw new InputException(
          "the flight recording is damaged, cut short or still being written", e);
    }
  }
}
