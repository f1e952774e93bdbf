package dev.hitcurve.input.format.jfr;

import dev.hitcurve.model.Stretches;
import dev.hitcurve.support.InputException;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Outcome;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import jdk.jfr.consumer.RecordedEvent;

/**
 * One recording of the agent, put together again from flight recorder events. The recorder keeps
 * its buffers in no order and may drop some, so events are sorted by their sequence numbers.
 */
final class JfrTrace {
  private static final String REFERENCE = "hitcurve.Reference";
  private static final String ATTRIBUTE = "hitcurve.Attribute";
  private static final int MOST_WAITING = 1 << 21;

  private final TraceSink sink;
  private final Map<Owner, Map<String, Version>> attributes = new LinkedHashMap<>();
  private final PriorityQueue<Numbered> waiting =
      new PriorityQueue<>(Comparator.comparingLong(Numbered::sequence));
  private long first = Long.MAX_VALUE;
  private long last = -1;
  private long firstTimeNanos;
  private long next;
  private long delivered;

  private record Owner(Subject subject, int id) {}

  private record Version(long sequence, String value) {}

  private record Numbered(long sequence, Event event) {}

  JfrTrace(TraceSink sink) {
    this.sink = sink;
  }

  static boolean isPart(RecordedEvent event) {
    String type = event.getEventType().getName();
    return type.equals(REFERENCE) || type.equals(ATTRIBUTE);
  }

  /** The first pass. */
  void survey(RecordedEvent event) {
    long sequence = event.getLong("sequence");
    if (event.getEventType().getName().equals(ATTRIBUTE)) {
      attributes
          .computeIfAbsent(
              new Owner(Subject.valueOf(event.getString("subject")), event.getInt("id")),
              owner -> new TreeMap<>())
          .merge(
              event.getString("name"),
              new Version(sequence, event.getString("value")),
              (a, b) -> a.sequence() > b.sequence() ? a : b);
      return;
    }
    last = Math.max(last, sequence);
    if (sequence < first) {
      first = sequence;
      firstTimeNanos = sequence == 0 ? 0 : timeNanos(event);
    }
  }

  boolean isEmpty() {
    return last < 0;
  }

  void describe() throws IOException {
    next = first;
    for (Map.Entry<Owner, Map<String, Version>> entry : attributes.entrySet()) {
      Map<String, String> values = new TreeMap<>();
      entry.getValue().forEach((name, version) -> values.put(name, version.value()));
      if (first > 0) {
        markAsBegunLate(entry.getKey().subject(), values);
      }
      sink.describe(entry.getKey().subject(), entry.getKey().id(), values);
    }
  }

  /** The second pass. */
  void deliver(RecordedEvent recorded) throws IOException {
    if (!recorded.getEventType().getName().equals(REFERENCE)) {
      return;
    }
    waiting.add(new Numbered(recorded.getLong("sequence"), toEvent(recorded)));
    while (!waiting.isEmpty()
        && (waiting.element().sequence() <= next || waiting.size() > MOST_WAITING)) {
      passOn(waiting.remove());
    }
  }

  List<String> finish() throws IOException {
    while (!waiting.isEmpty()) {
      passOn(waiting.remove());
    }
    long missing = last - first + 1 - delivered;
    if (missing == 0) {
      return List.of();
    }
    return List.of(
        String.format(
            Locale.ROOT,
            "the flight recorder dropped %,d events, so the hit rates may be wrong; the .hct file of this run has them",
            missing));
  }

  /** The agent's totals and its empty caches belong to a start that this recording lacks. */
  private void markAsBegunLate(Subject subject, Map<String, String> values) {
    values.keySet().removeAll(List.of(Attributes.TOTAL_REFERENCES, Attributes.TOTAL_HITS));
    values.computeIfPresent(
        Attributes.THINNED, (name, text) -> Stretches.parse(text).since(firstTimeNanos).toString());
    if ("".equals(values.get(Attributes.THINNED))) {
      // The rate had recovered by then.
      values.keySet().removeAll(List.of(Attributes.THINNED, Attributes.SAMPLE_RATE));
    }
    if (subject == Subject.RECORDING) {
      values.put(Attributes.ATTACHED, "true");
    } else if (Attributes.KIND_CACHE.equals(values.get(Attributes.KIND))) {
      values.put(Attributes.WARM, "true");
    }
  }

  private void passOn(Numbered numbered) throws IOException {
    if (numbered.sequence() >= next) {
      next = numbered.sequence() + 1;
      delivered++;
      sink.event(numbered.event());
    }
  }

  private Event toEvent(RecordedEvent recorded) {
    Op op = Op.ofCode(recorded.getInt("op"));
    Outcome outcome = Outcome.ofCode(recorded.getInt("outcome"));
    if (op == null || outcome == null) {
      throw new InputException(
          "event " + recorded.getLong("sequence") + " has an unknown operation or outcome");
    }
    Event event =
        new Event()
            .set(
                op,
                recorded.getInt("stream"),
                timeNanos(recorded) - firstTimeNanos,
                recorded.getLong("key"))
            .range(recorded.getLong("offset"), recorded.getLong("length"))
            .outcome(outcome);
    event.handle = recorded.getLong("handle");
    event.ttlNanos = recorded.getLong("ttl");
    return event;
  }

  private static long timeNanos(RecordedEvent event) {
    return TimeUnit.MICROSECONDS.toNanos(event.getLong("time"));
  }
}
