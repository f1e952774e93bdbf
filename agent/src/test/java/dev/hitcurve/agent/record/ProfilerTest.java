package dev.hitcurve.agent.record;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProfilerTest {
  private static final long MINUTE = 60_000_000_000L;

  private Collected out;
  private Profiler profiler;

  @BeforeEach
  void start(@TempDir Path directory) throws Exception {
    out = new Collected(directory, "");
    profiler = out.recording.profiler();
    profiler.start();
  }

  @AfterEach
  void end() {
    profiler.end();
  }

  @Test
  void runsEveryTaskInTheOrderOfItsThread() throws IOException {
    List<Integer> ran = new ArrayList<>();

    out.drainDuring(
        8,
        id ->
            IntStream.range(0, 5_000)
                .forEach(i -> profiler.later(task(() -> ran.add(8 * i + id)))));

    assertThat(profiler.catchUp(MINUTE)).isTrue();
    assertThat(ran.stream().collect(Collectors.groupingBy(number -> number % 8)).values())
        .hasSize(8)
        .allSatisfy(own -> assertThat(own).hasSize(5_000).isSorted());
  }

  @Test
  void provisionalEventsKeepTheirPlaceAndAreAmendedOrDropped() throws IOException {
    RecordedStream stream = out.newStream();
    Cache wanted = new Cache();
    Cache unwanted = new Cache();
    out.recording.addProvisional(wanted, Kinds.FOUND, 1, Event.NONE, 0);
    out.recording.addProvisional(unwanted, Kinds.MISS, 2, Event.NONE, 0);
    stream.lookup(3, Kinds.MISS);
    out.recording.addProvisional(wanted, Kinds.of(Op.PUT), 4, 9, 0);
    profiler.later(task(() -> wanted.settle(stream)));
    profiler.later(task(() -> unwanted.settle(null)));

    out.drain();

    assertThat(out.events)
        .containsExactly(
            new Collected.Entry(Op.GET, 0, 101, Outcome.UNKNOWN, Event.NONE),
            new Collected.Entry(Op.GET, 0, 3, Outcome.MISS, Event.NONE),
            new Collected.Entry(Op.PUT, 0, 104, Outcome.UNKNOWN, 9));
    assertThat(out.attributes).containsEntry("totalReferences", "2");
  }

  @Test
  void aStuckProfilerCostsOnlyTheEventsThatWaitForIt() throws IOException {
    CompletableFuture<Void> release = new CompletableFuture<>();
    profiler.soon(task(release::join));
    RecordedStream stream = out.newStream();
    Cache waiting = new Cache();
    out.recording.addProvisional(waiting, Kinds.HIT, 1, Event.NONE, 0);
    out.recording.addProvisional(waiting, Kinds.HIT, 2, Event.NONE, 0);
    stream.lookup(3, Kinds.HIT);

    out.drain();
    release.complete(null);

    assertThat(out.keys()).containsExactly(3);
    assertThat(out.attributes).containsEntry("lostEvents", "2");
  }

  @Test
  void aFailingTaskStopsTheRecording() {
    profiler.soon(task(() -> System.out.println(Integer.decode("x"))));

    assertThat(profiler.catchUp(MINUTE)).isTrue();
    assertThat(out.recording.failure()).contains("profiling failed", "NumberFormatException");
  }

  private static Profiler.Task task(Runnable work) {
    return new Profiler.Task(1) {
      @Override
      protected void run() {
        work.run();
      }
    };
  }

  private static final class Cache implements Provisional {
    private RecordedStream stream;
    private volatile boolean settled;

    void settle(RecordedStream target) {
      stream = target;
      settled = true;
    }

    @Override
    public boolean isSettled() {
      return settled;
    }

    @Override
    public RecordedStream stream() {
      return stream;
    }

    @Override
    public void amend(Event event, boolean found) {
      event.key += 100;
      event.outcome = found ? Outcome.UNKNOWN : event.outcome;
    }
  }
}
