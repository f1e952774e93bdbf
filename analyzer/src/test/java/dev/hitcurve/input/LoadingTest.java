package dev.hitcurve.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hitcurve.model.PageKey;
import dev.hitcurve.model.References;
import dev.hitcurve.model.StreamKind;
import dev.hitcurve.model.Trace;
import dev.hitcurve.model.step.Spill;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.support.UsageException;
import dev.hitcurve.testing.Script;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/**
 * How events become steps. A step is written as its action and its key; a page's key is file:page.
 */
class LoadingTest {
  private static final List<String> ACTIONS = List.of("get", "filled", "unfilled", "put", "remove");
  private static final long SECOND = 1_000_000_000;

  @Test
  void aTransferTouchesEveryPageInItsRange() {
    assertThat(
            pages(
                file(Op.READ, 1, 4000, 200),
                file(Op.READ, 1, 4096, 4096),
                file(Op.READ, 1, 9, 0),
                file(Op.WRITE, 2, 8191, 2),
                file(Op.MAP, 2, 0, 99),
                file(Op.MAPPED_READ, 2, 0, 1)))
        .containsExactly("get 1:0", "get 1:1", "get 1:1", "put 2:1", "put 2:2", "get 2:0");
  }

  @Test
  void truncatingDropsOnlyThePagesBeyondTheEnd() {
    assertThat(
            pages(
                file(Op.READ, 1, 0, 16_384),
                file(Op.TRUNCATE, 1, 8193, -1),
                file(Op.TRUNCATE, 1, 8192, -1),
                file(Op.TRUNCATE, 1, 99_999, -1),
                file(Op.TRUNCATE, 2, 0, -1)))
        .containsExactly("get 1:0", "get 1:1", "get 1:2", "get 1:3", "remove 1:3", "remove 1:2");
  }

  @Test
  void deletingDropsAFilesPagesAfterItsLastUseAndARenameNone() {
    assertThat(
            pages(
                file(Op.READ, 1, 0, 1),
                file(Op.READ, 2, 0, 1),
                file(Op.RENAME, 2, 3, -1),
                file(Op.DELETE, 1, -1, -1),
                file(Op.DELETE, 1, -1, -1),
                file(Op.READ, 1, 0, 1),
                file(Op.DELETE, 1, -1, -1)))
        .containsExactly("get 1:0", "get 2:0", "get 1:0", "remove 1:0");
  }

  @Test
  void eventsThatMakeNoSenseAreRefused() {
    assertThatThrownBy(() -> pages(file(Op.READ, 1, -1, 5))).hasMessageContaining("no offset");
    assertThatThrownBy(() -> pages(file(Op.TRUNCATE, 1, -1, -1))).hasMessageContaining("no size");
    assertThatThrownBy(() -> pages(file(Op.READ, 1, Long.MAX_VALUE, Long.MAX_VALUE)))
        .hasMessageContaining("limit");
    assertThatThrownBy(() -> pages(file(Op.READ, 1L << 24, 0, 1))).hasMessageContaining("files");
    assertThatThrownBy(() -> pages(file(Op.GET, 1, 0, 1)))
        .hasMessageContaining("holds a cache get");
    assertThatThrownBy(() -> new Script().call(Op.READ, 1).load())
        .hasMessageContaining("holds a file read");
  }

  @Property(seed = "1", tries = 50)
  void pagesAreThoseOfAByteByByteModel(@ForAll long seed) {
    var random = new Random(seed);
    int pageBytes = 1 + random.nextInt(20);
    List<Event> events = new ArrayList<>();
    List<String> expected = new ArrayList<>();
    List<Set<Integer>> live = List.of(new LinkedHashSet<>(), new LinkedHashSet<>());
    for (int i = 0; i < 80; i++) {
      int file = random.nextInt(2);
      int offset = random.nextInt(100);
      if (random.nextInt(5) == 0) {
        events.add(file(Op.TRUNCATE, file, offset, -1));
        live.get(file)
            .removeIf(
                page -> page * pageBytes >= offset && expected.add("remove " + file + ":" + page));
      } else {
        int length = random.nextInt(50);
        events.add(file(Op.READ, file, offset, length));
        IntStream.range(offset, offset + length)
            .map(at -> at / pageBytes)
            .distinct()
            .forEach(
                page -> {
                  live.get(file).add(page);
                  expected.add("get " + file + ":" + page);
                });
      }
    }
    assertThat(steps(new FileEvents(events), LoadOptions.everything().withPageBytes(pageBytes)))
        .isEqualTo(expected);
  }

  @Test
  void aWindowHoldsItsStartButNotItsEnd() {
    Script script =
        new Script()
            .at(100 * SECOND)
            .get(1)
            .at(101 * SECOND)
            .get(2)
            .at(102 * SECOND)
            .get(3)
            .at(103 * SECOND)
            .get(4);
    assertThat(steps(script, window(SECOND, 3 * SECOND))).containsExactly("get 2", "get 3");
  }

  @Test
  void timeNeverRunsBackwardsIntoAWindow() {
    Script script = new Script().at(0).get(1).at(5 * SECOND).get(2).at(SECOND).get(3);
    assertThat(steps(script, window(0, 2 * SECOND))).containsExactly("get 1");
    assertThat(script.load().durationNanos()).isEqualTo(5 * SECOND);
  }

  @Test
  void aWindowNeedsTimes() {
    assertThatThrownBy(() -> steps(new KeySequence("keys", List.of(1L)), window(0, 1)))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("need times");
  }

  @Test
  void samplingToFitKeepsWhatSamplingFromTheStartKeeps() {
    var random = new Random(1);
    var events =
        new FileEvents(
            Stream.generate(
                    () ->
                        file(
                            random.nextInt(400) == 0 ? Op.TRUNCATE : Op.READ,
                            random.nextInt(9),
                            random.nextInt(1 << 23),
                            5000))
                .limit(30_000)
                .toList());
    LoadOptions tight = LoadOptions.everything().withSample(1, 3000);
    Trace trace = TraceLoader.load(events, tight, Spill.forThisHeap());
    double rate = trace.streams().get(0).sample().rate();
    assertThat(rate).isLessThan(0.5);
    assertThat(trace.warnings()).singleElement().asString().contains("sampled");
    assertThat(steps(events, tight))
        .isEqualTo(steps(events, LoadOptions.everything().withSample(rate, 1_000_000)));
  }

  private static LoadOptions window(long from, long until) {
    return new LoadOptions(
        List.of(), 4096, 1, new LoadOptions.Window(from, until), stream -> true, true, 1000);
  }

  private static Event file(Op op, long file, long offset, long length) {
    return new Event().set(op, 0, 0, file).range(offset, length);
  }

  private static List<String> pages(Event... events) {
    return steps(new FileEvents(List.of(events)), LoadOptions.everything());
  }

  private static List<String> steps(TraceSource source, LoadOptions options) {
    References stream = TraceLoader.load(source, options, Spill.forThisHeap()).streams().get(0);
    List<String> steps = new ArrayList<>();
    for (Steps.Block block = stream.steps().blocks(); block.next(); ) {
      for (int step : Arrays.copyOf(block.steps(), block.length())) {
        long key = stream.keys().original(Step.key(step));
        steps.add(
            ACTIONS.get(Step.action(step))
                + " "
                + (stream.kind() == StreamKind.PAGES
                    ? PageKey.file(key) + ":" + PageKey.page(key)
                    : key));
      }
    }
    return steps;
  }

  private record FileEvents(List<Event> events) implements TraceSource {
    @Override
    public String name() {
      return "files";
    }

    @Override
    public Reading read(TraceSink sink) {
      try {
        sink.describe(Subject.STREAM, 0, Map.of(Attributes.KIND, Attributes.KIND_PAGES));
        for (Event event : events) {
          sink.event(event);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return new Reading("events", List.of());
    }
  }
}
