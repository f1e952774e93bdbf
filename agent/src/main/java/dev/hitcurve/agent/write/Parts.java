package dev.hitcurve.agent.write;

import dev.hitcurve.agent.output.TraceOutput;
import dev.hitcurve.agent.record.KnownFiles;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.EventRun;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceSink;
import dev.hitcurve.trace.TraceWriter;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes a rolling recording: each of its files begins with what the earlier ones have said. */
final class Parts implements TraceSink {
  private final TraceOutput output;
  private final CarriedFiles files;
  private final Map<String, String> recording = new LinkedHashMap<>();
  private final Map<Integer, Map<String, String>> streams = new TreeMap<>();
  private TraceWriter trace;

  Parts(TraceOutput output, TraceWriter first, KnownFiles known) {
    this.output = output;
    trace = first;
    files = new CarriedFiles(known);
  }

  /** Closes the file, and returns the writer of the next, which begins at this time. */
  TraceWriter roll(long startNanos) throws IOException {
    // This follows the last event, so that a file which has it has them all.
    trace.flush();
    trace.describe(
        Subject.RECORDING,
        0,
        Map.of(Attributes.CONTINUED, "true", Attributes.PART_END_NANOS, Long.toString(startNanos)));
    trace.finish();
    trace.close();
    output.next();
    try {
      trace = new TraceWriter(output.stream(), WriterLoop.TICK_NANOS);
      open(startNanos);
      return trace;
    } catch (IOException e) {
      output.stream().close();
      throw output.abandon(TraceOutput.cannotWrite(output.file(), e));
    }
  }

  private void open(long startNanos) throws IOException {
    Map<String, String> identity = output.identity();
    identity.put(Attributes.PART_START_NANOS, Long.toString(startNanos));
    for (String name : List.of(Attributes.PID, Attributes.START_EPOCH_MILLIS)) {
      identity.put(name, recording.getOrDefault(name, "0"));
    }
    trace.describe(Subject.RECORDING, 0, identity);
    trace.flush();
    carry(Subject.RECORDING, 0, recording);
    for (Map.Entry<Integer, Map<String, String>> stream : streams.entrySet()) {
      carry(Subject.STREAM, stream.getKey(), stream.getValue());
    }
    files.beginPart(trace);
    trace.flush();
  }

  private void carry(Subject subject, int id, Map<String, String> attributes) throws IOException {
    Map<String, String> carried = new LinkedHashMap<>(attributes);
    carried.put(Attributes.CARRIED, "true");
    trace.describe(subject, id, carried);
  }

  @Override
  public void describe(Subject subject, int id, Map<String, String> attributes) throws IOException {
    if (subject == Subject.FILE) {
      files.beforeDescription(id, attributes, trace);
    } else if (subject == Subject.RECORDING) {
      recording.putAll(attributes);
    } else {
      Map<String, String> stream = streams.getOrDefault(id, new LinkedHashMap<>());
      stream.putAll(attributes);
      streams.put(id, stream);
    }
    trace.describe(subject, id, attributes);
  }

  @Override
  public void event(Event event) throws IOException {
    if (event.op.isFileOp()) {
      files.beforeEvent(event, trace);
    }
    trace.event(event);
  }

  @Override
  public void events(Event previous, EventRun run) throws IOException {
    trace.events(previous, run);
  }
}
