package dev.hitcurve.agent.record;

import dev.hitcurve.agent.options.Options;
import dev.hitcurve.agent.output.TraceOutput;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.EventRun;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Outcome;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;

/** A recording whose buffer is read only when the test says so, and all that came out of it. */
final class Collected implements TraceSink {
  final Recording recording;
  final Map<String, String> attributes = new HashMap<>();
  final List<Entry> events = new ArrayList<>();
  int inRuns;
  private final BufferReader reader;

  record Entry(Op op, int stream, long key, Outcome outcome, long length) {}

  Collected(Path directory, String settings) throws Exception {
    Options options = Options.parse("out=" + directory.resolve("unused") + "," + settings);
    TraceOutput output = TraceOutput.open(options);
    output.stream().close();
    recording = new Recording(options, output, false);
    reader = new BufferReader(recording, this);
  }

  RecordedStream newStream() {
    return recording.newStream("cache", Attributes.KIND_CACHE);
  }

  /** Makes the buffer take events as it does above 100,000 a second. */
  void makeBusy() throws IOException {
    long later = System.nanoTime() + 1_000_000_000;
    recording.buffer.watch(later);
    RecordedStream filler = newStream();
    for (int i = 0; i < 200; i++) {
      filler.change(Op.REMOVE, 0, Event.NONE);
    }
    if (!recording.buffer.watch(later + 1_000_000)) {
      throw new AssertionError("not busy");
    }
    drain();
    events.clear();
  }

  void readPass() throws IOException {
    reader.beginPass();
    boolean more = true;
    while (more) {
      more = reader.read();
    }
  }

  void drain() throws IOException {
    readPass();
    reader.describeAll();
  }

  /** Reads while the threads run, and then the rest. */
  void drainDuring(int threads, java.util.function.IntConsumer work) throws IOException {
    CompletableFuture<Void> all =
        CompletableFuture.allOf(
            IntStream.range(0, threads)
                .mapToObj(
                    id ->
                        CompletableFuture.runAsync(
                            () -> work.accept(id), task -> new Thread(task).start()))
                .toArray(CompletableFuture[]::new));
    while (!all.isDone()) {
      drain();
    }
    all.join();
    drain();
  }

  long[] keys() {
    return events.stream().mapToLong(Entry::key).toArray();
  }

  @Override
  public void describe(Subject subject, int id, Map<String, String> changes) {
    attributes.putAll(changes);
  }

  @Override
  public void event(Event event) {
    events.add(new Entry(event.op, event.stream, event.key, event.outcome, event.length));
  }

  @Override
  public void events(Event previous, EventRun run) throws IOException {
    inRuns += run.size;
    TraceSink.super.events(previous, run);
  }
}
