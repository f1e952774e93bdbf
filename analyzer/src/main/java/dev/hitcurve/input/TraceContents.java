package dev.hitcurve.input;

import com.google.common.collect.Streams;
import dev.hitcurve.model.Description;
import dev.hitcurve.model.Descriptions;
import dev.hitcurve.model.RecordingWarnings;
import dev.hitcurve.model.StreamKind;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceSink;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a trace holds, found without replaying it. */
public record TraceContents(
    String trace,
    TraceSource.Reading reading,
    Descriptions descriptions,
    long durationNanos,
    List<StreamEvents> streams) {

  /** How many events of each kind a stream has. */
  public record StreamEvents(
      String name, StreamKind kind, Description description, Map<Op, Long> events) {
    public long total() {
      return events.values().stream().mapToLong(Long::longValue).sum();
    }
  }

  public static TraceContents of(TraceSource source) {
    var counter = new Counter();
    TraceSource.Reading reading = source.read(counter);
    Descriptions descriptions = counter.descriptions;
    List<StreamEvents> streams = descriptions.streamIds().stream().map(counter::eventsOf).toList();
    return new TraceContents(
        source.name(), reading, descriptions, Math.max(0, counter.last - counter.first), streams);
  }

  public long events() {
    return streams.stream().mapToLong(StreamEvents::total).sum();
  }

  public List<String> warnings() {
    Stream<String> thinned =
        streams.stream()
            .filter(stream -> stream.description.text(Attributes.THINNED) != null)
            .map(
                stream ->
                    stream.name
                        + ": the agent fell behind, so the trace has only a sample of the events in the stretches under 'thinned'");
    return Streams.concat(
            reading.warnings().stream(), RecordingWarnings.of(descriptions).stream(), thinned)
        .toList();
  }

  private static final class Counter implements TraceSink {
    private static final int OPS =
        Stream.of(Op.values()).mapToInt(Op::code).max().orElseThrow() + 1;

    final Descriptions descriptions = new Descriptions();
    private final Map<Integer, long[]> counts = new HashMap<>();
    long first;
    long last;

    @Override
    public void describe(Subject subject, int id, Map<String, String> attributes) {
      descriptions.describe(subject, id, attributes);
    }

    @Override
    public void event(Event event) {
      first = counts.isEmpty() ? event.timeNanos : Math.min(first, event.timeNanos);
      last = counts.isEmpty() ? event.timeNanos : Math.max(last, event.timeNanos);
      counts.computeIfAbsent(event.stream, this::newCounts)[event.op.code()]++;
    }

    private long[] newCounts(int stream) {
      descriptions.stream(stream);
      return new long[OPS];
    }

    StreamEvents eventsOf(int id) {
      long[] byOp = counts.getOrDefault(id, new long[OPS]);
      Map<Op, Long> events = new EnumMap<>(Op.class);
      for (Op op : Op.values()) {
        if (byOp[op.code()] > 0) {
          events.put(op, byOp[op.code()]);
        }
      }
      Description stream = descriptions.stream(id);
      return new StreamEvents(descriptions.streamName(id), StreamKind.of(stream), stream, events);
    }
  }
}
