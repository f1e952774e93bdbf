package dev.hitcurve.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hitcurve.cli.Invocation;
import dev.hitcurve.input.format.TraceFile;
import dev.hitcurve.model.References;
import dev.hitcurve.model.Stretches;
import dev.hitcurve.model.Trace;
import dev.hitcurve.model.step.Spill;
import dev.hitcurve.replay.Simulator;
import dev.hitcurve.replay.play.Conditions;
import dev.hitcurve.storage.cost.Workload;
import dev.hitcurve.support.Progress;
import dev.hitcurve.testing.AnalysisJson;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Outcome;
import dev.hitcurve.trace.Sampling;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A cache is looked up once a millisecond for 10 s, and the agent keeps 1/8 of its keys for a
 * while.
 */
class ThinningTest {
  private static final int LOOKUPS = 10_000;
  private static final long MILLI = 1_000_000;
  private static final int LOW = Sampling.ALL / 8;

  @TempDir Path directory;

  /**
   * Lookups from {@code from} until {@code until} are thinned; {@code key} gives each one's key.
   */
  private Path record(int from, int until, double rate, IntUnaryOperator key) throws IOException {
    var bytes = new ByteArrayOutputStream();
    var writer = new TraceWriter(bytes, 1);
    writer.describe(
        Subject.RECORDING,
        0,
        Map.of(Attributes.SALT_ID, "1", Attributes.SAMPLE_RATE, Double.toString(rate)));
    writer.describe(
        Subject.STREAM,
        0,
        Map.of(Attributes.NAME, "users", Attributes.KIND, "cache", Attributes.POLICY, "lru"));
    Set<Long> cached = new HashSet<>();
    for (int i = 0; i < LOOKUPS; i++) {
      if (i == from || i == until) {
        writer.flush();
        writer.describe(Subject.STREAM, 0, Map.of(Attributes.SAMPLE_RATE, "0.125"));
        writer.describe(
            Subject.STREAM,
            0,
            Map.of(Attributes.THINNED, from * MILLI + "-" + (i == from ? "" : until * MILLI)));
      }
      long hash = Sampling.mix(key.applyAsInt(i) + 1L);
      boolean missed = cached.add(hash);
      if (Sampling.keeps(hash, i >= from && i < until ? LOW : Sampling.threshold(rate))) {
        writer.event(
            new Event()
                .set(Op.GET, 0, i * MILLI, hash)
                .outcome(missed ? Outcome.MISS : Outcome.HIT));
        if (missed) {
          writer.event(new Event().set(Op.LOAD, 0, i * MILLI, hash));
        }
      }
    }
    writer.describe(
        Subject.STREAM,
        0,
        Map.of(
            Attributes.TOTAL_REFERENCES,
            "" + LOOKUPS,
            Attributes.TOTAL_HITS,
            "" + (LOOKUPS - cached.size())));
    writer.finish();
    return Files.write(directory.resolve("t.hct"), bytes.toByteArray());
  }

  private Path record(int from, int until) throws IOException {
    return record(from, until, 1, i -> i % 100);
  }

  @Test
  void aStretchIsLeftOutAndTheRestIsExact() throws IOException {
    JsonNode json = AnalysisJson.of("analyze", record(4000, 6000));

    assertThat(json.at("/streams/0/sampleRate").asDouble()).isEqualTo(1);
    assertThat(json.at("/streams/0/references").asLong()).isEqualTo(8000);
    assertThat(json.at("/streams/0/distinct").asLong()).isEqualTo(100);
    assertThat(json.get("warnings"))
        .singleElement()
        .asString()
        .contains("users: 2.000 s with 20.0% of the lookups");
  }

  @Test
  void aStretchMayLastToTheEndAndAWindowMayAvoidIt() throws IOException {
    Path trace = record(9000, LOOKUPS);

    assertThat(AnalysisJson.stream(trace).get("references").asLong()).isEqualTo(9000);
    JsonNode early = AnalysisJson.of("analyze", trace, "--until", "5s");
    assertThat(early.at("/streams/0/references").asLong()).isEqualTo(5000);
    assertThat(early.get("warnings")).isEmpty();
  }

  @Test
  void aSampledRecordingKeepsItsOwnRate() throws IOException {
    JsonNode json = AnalysisJson.of("analyze", record(4000, 6000, 0.5, i -> i % 100));

    assertThat(json.at("/streams/0/sampleRate").asDouble()).isEqualTo(0.5);
    assertThat(json.get("warnings").toString()).contains("2.000 s with about 20.");
  }

  @Test
  void ratesPerSecondLeaveOutTheStretchToo() throws IOException {
    try (Spill spill = Spill.forThisHeap()) {
      Trace trace = TraceLoader.load(file(record(4000, 6000)), LoadOptions.everything(), spill);
      References stream = trace.streams().get(0);

      assertThat(trace.nanosCoveredBy(stream)).isEqualTo(7999 * MILLI);
      assertThat(Workload.of(new Simulator(stream, Conditions.AS_RECORDED)).seconds())
          .isEqualTo(7.999);
    }
  }

  @Test
  void keysThatWereLoadedInAStretchAreNoWarmStart() throws IOException {
    JsonNode stream = AnalysisJson.stream(record(4000, 6000, 1, i -> i % (i < 5000 ? 100 : 150)));

    assertThat(stream.get("distinct").asLong()).isEqualTo(150);
    assertThat(stream.toString()).doesNotContain("warm-start");
  }

  @ParameterizedTest
  @CsvSource({"2000, 8000, false", "4000, 6000, true"})
  void aRestThatIsSmallOrHitsDifferentlyIsReadAgainAsOneSample(int from, int until, boolean scans)
      throws IOException {
    Path trace = record(from, until, 1, i -> scans && i >= from && i < until ? i : i % 100);

    JsonNode json = AnalysisJson.of("analyze", trace);
    assertThat(json.at("/streams/0/sampleRate").asDouble()).isEqualTo(0.125);
    assertThat(json.at("/streams/0/references").asLong()).isEqualTo(LOOKUPS);
    assertThat(json.get("warnings").toString()).doesNotContain("left out");

    InputStream before = System.in;
    try (InputStream piped = Files.newInputStream(trace)) {
      System.setIn(piped);
      JsonNode stream = AnalysisJson.of("analyze", "-").at("/streams/0");
      assertThat(stream.get("references").asLong()).isEqualTo(LOOKUPS - (until - from));
      assertThat(stream.at("/confidence/level").asText()).isEqualTo("low");
      assertThat(stream.toString()).contains("untypical-rest");
    } finally {
      System.setIn(before);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "hct"})
  void anExportGivesTheSameResults(String format) throws IOException {
    Path trace = record(4000, 6000);
    Path copy = directory.resolve("copy");
    Invocation.of("convert", trace, "--to", format, "--out", copy).lines();

    assertThat(Invocation.of("simulate", copy, "--size", 100, "--csv").lines())
        .isEqualTo(Invocation.of("simulate", trace, "--size", 100, "--csv").lines())
        .anyMatch(line -> line.startsWith("users,lru,100,8000,7900,"));
    assertThat(Invocation.of("info", copy).err()).contains("users: the agent fell behind");
  }

  @Test
  void filesKeepTheirCallsAndWhatDropsTheirPages() throws IOException {
    var bytes = new ByteArrayOutputStream();
    var writer = new TraceWriter(bytes, 1);
    writer.describe(
        Subject.STREAM,
        0,
        Map.of(
            Attributes.KIND, "pages", Attributes.SAMPLE_RATE, "0.5", Attributes.THINNED, "10-20"));
    writer.event(new Event().set(Op.READ, 0, 0, 1).range(0, 8192));
    writer.event(new Event().set(Op.READ, 0, 10, 1).range(8192, 1));
    writer.event(new Event().set(Op.WRITE, 0, 11, 1).range(0, 1));
    writer.event(new Event().set(Op.TRUNCATE, 0, 12, 1).range(4096, Event.NONE));
    writer.event(new Event().set(Op.READ, 0, 20, 1).range(0, 1));
    writer.event(new Event().set(Op.READ, 0, 99, 1).range(0, 1));
    writer.finish();

    try (Spill spill = Spill.forThisHeap()) {
      Path trace = Files.write(directory.resolve("t.hct"), bytes.toByteArray());
      References stream =
          TraceLoader.load(file(trace), LoadOptions.everything(), spill).streams().get(0);

      assertThat(stream.counts())
          .extracting("lookups", "puts", "removals")
          .containsExactly(4L, 0L, 1L);
      assertThat(stream.files().isComplete()).isTrue();
    }
  }

  @Test
  void stretchesMoveWithTheClockAndBadOnesAreNamed() {
    assertThat(Stretches.parse("1-2,3-9,20-").since(5)).hasToString("0-4,15-");
    assertThatThrownBy(() -> Stretches.parse("1-2,9-3")).hasMessageContaining("thinned has '9-3'");
  }

  private static TraceSource file(Path trace) {
    return new TraceFile(trace.toString(), null, Progress.SILENT);
  }
}
