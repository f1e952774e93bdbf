package dev.hitcurve.input.follow;

import com.google.common.collect.Lists;
import com.google.common.io.ByteSource;
import dev.hitcurve.input.TraceSource;
import dev.hitcurve.input.roll.Seams;
import dev.hitcurve.model.Description;
import dev.hitcurve.support.InputException;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceReader;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A {@link RecentWindow} as a trace. One that has lost its beginning opens as a rolled file does.
 *
 * @param start null if it has all of the recording that was read
 */
record WindowSource(
    String name,
    RecentWindow.@Nullable Checkpoint start,
    Map<Integer, Map<String, String>> files,
    List<byte[]> chunks,
    boolean finished)
    implements TraceSource {
  @Override
  public Reading read(TraceSink sink) {
    var joined = new Seams(sink);
    try {
      if (start != null) {
        open(start, joined);
      }
      for (Map.Entry<Integer, Map<String, String>> file : files.entrySet()) {
        sink.describe(Subject.FILE, file.getKey(), file.getValue());
      }
      TraceReader.readOn(
          ByteSource.concat(Lists.transform(chunks, ByteSource::wrap)).openStream(), joined);
    } catch (IOException e) {
      throw InputException.about(name, e);
    }
    List<String> warnings = new ArrayList<>();
    if (start != null) {
      warnings.add("this is the latest part of the recording; 'hitcurve analyze' reads all of it");
    } else if (!finished) {
      warnings.add("the recording has not ended; this is what it holds so far");
    }
    return new Reading("hct", warnings);
  }

  private static void open(RecentWindow.Checkpoint start, TraceSink sink) throws IOException {
    Map<String, String> carried = Map.of(Attributes.CARRIED, "true");
    Description recording = start.recording();
    sink.describe(
        Subject.RECORDING,
        0,
        Map.of(
            Attributes.PART,
            Long.toString(recording.number(Attributes.PART, 1)),
            Attributes.PART_START_NANOS,
            Long.toString(Math.max(1, start.nanos()))));
    Map<String, String> rest = new HashMap<>(recording.with(carried).attributes());
    rest.keySet().removeAll(List.of(Attributes.PART, Attributes.CONTINUED));
    sink.describe(Subject.RECORDING, 0, rest);
    if (start.betweenFiles()) {
      sink.describe(Subject.RECORDING, 0, Map.of(Attributes.CONTINUED, "true"));
    }
    for (Map.Entry<Integer, Description> stream : start.streams().entrySet()) {
      sink.describe(Subject.STREAM, stream.getKey(), stream.getValue().with(carried).attributes());
    }
  }
}
