package dev.hitcurve.testing;

import dev.hitcurve.input.LoadOptions;
import dev.hitcurve.input.TraceLoader;
import dev.hitcurve.input.TraceSource;
import dev.hitcurve.library.Policies;
import dev.hitcurve.model.Trace;
import dev.hitcurve.model.step.Spill;
import dev.hitcurve.replay.Simulator;
import dev.hitcurve.replay.play.Conditions;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Outcome;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/** A cache's trace, written out by a test. */
public final class Script implements TraceSource {
  /** One call; {@code outcome} is what the application saw. */
  public record Call(Op op, long key, long time, long weight, Outcome outcome) {
    @Override
    public String toString() {
      return op.label()
          + " "
          + key
          + (weight == Event.NONE ? "" : " weighing " + weight)
          + " at "
          + time;
    }
  }

  private final List<Call> calls = new ArrayList<>();
  private final Map<String, String> attributes = new HashMap<>(Map.of(Attributes.NAME, "script"));
  private long time;

  public static Script of(List<Call> calls) {
    var script = new Script();
    script.calls.addAll(calls);
    return script;
  }

  public static Script lookups(long... keys) {
    return new Script().get(keys);
  }

  public Script with(String attribute, Object value) {
    attributes.put(attribute, value.toString());
    return this;
  }

  public Script at(long nanos) {
    time = nanos;
    return this;
  }

  public Script get(long... keys) {
    LongStream.of(keys).forEach(key -> add(Op.GET, key, Event.NONE, Outcome.UNKNOWN));
    return this;
  }

  public Script getSized(long key, long bytes) {
    return add(Op.GET, key, bytes, Outcome.UNKNOWN);
  }

  public Script saw(Outcome outcome, long key) {
    return add(Op.GET, key, Event.NONE, outcome);
  }

  public Script call(Op op, long key) {
    return add(op, key, Event.NONE, Outcome.UNKNOWN);
  }

  public Script add(Op op, long key, long weight, Outcome outcome) {
    calls.add(new Call(op, key, time, weight, outcome));
    return this;
  }

  public Trace load() {
    return TraceLoader.load(this, LoadOptions.everything(), Spill.forThisHeap());
  }

  public Simulator simulator() {
    return simulator(Conditions.AS_RECORDED);
  }

  public Simulator simulator(Conditions conditions) {
    return new Simulator(load().streams().get(0), conditions);
  }

  public Result replay(String policy, long entries) {
    return simulator().replay(Policies.parse(policy), Capacity.entries(entries));
  }

  @Override
  public String name() {
    return "script";
  }

  @Override
  public Reading read(TraceSink sink) {
    try {
      sink.describe(Subject.STREAM, 0, attributes);
      var event = new Event();
      for (Call call : calls) {
        sink.event(
            event.set(call.op, 0, call.time, call.key).weight(call.weight).outcome(call.outcome));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Reading("script", List.of());
  }
}
