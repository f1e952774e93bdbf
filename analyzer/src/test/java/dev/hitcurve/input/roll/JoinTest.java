package dev.hitcurve.input.roll;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Splitter;
import com.google.errorprone.annotations.FormatMethod;
import dev.hitcurve.cli.Invocation;
import dev.hitcurve.testing.AnalysisJson;
import dev.hitcurve.testing.Scratch;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Sampling;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JoinTest {
  private static final long SECOND = 1_000_000_000;

  @TempDir Path folder;

  @Test
  void aFolderAndItsFilesInAnyOrderAreOneTrace() throws IOException {
    List<Path> parts = record("a", 1, 2, 3);
    JsonNode whole = AnalysisJson.of("analyze", folder);
    JsonNode named = AnalysisJson.of("analyze", parts.get(2), parts.get(0), parts.get(1));

    assertThat(whole.at("/traces")).hasSize(1);
    assertThat(whole.at("/streams/0/references").asLong()).isEqualTo(3 * 2_000);
    assertThat(Invocation.of("info", folder).err()).isEmpty();
    assertThat(named.at("/streams/0/curves")).isNotEmpty().isEqualTo(whole.at("/streams/0/curves"));
    assertThat(named.at("/traces/0/name").asText()).isEqualTo(parts.get(0) + "+");
    assertThat(info(parts.get(1) + "+").at("/recording/parts").asText()).isEqualTo("2-3");
  }

  @Test
  void aLaterFileAloneStartsWarmWithItsOwnClockAndCounts() throws IOException {
    Path third = record("a", 3).get(0);
    JsonNode info = info(third);

    assertThat(info.at("/recording/startEpochMillis").asLong()).isEqualTo(1_000 + 20_000);
    assertThat(info.at("/recording/lostEvents").asLong()).isZero();
    assertThat(info.at("/streams/0/attributes").toString())
        .contains("\"totalReferences\":\"2000\"", "\"warm\":\"true\"", "\"firstEntries\":\"50\"")
        .doesNotContain("carried", "thinned", "sampleRate");
    assertThat(Scratch.events(third, "").get(1)).endsWith("=0.01");
    assertThat(AnalysisJson.stream(third).get("horizon").asText()).isEqualTo("steady");
  }

  @Test
  void aFirstFileThatGoesOnIsNoWholeRun() throws IOException {
    assertThat(AnalysisJson.stream(record("a", 1).get(0)).get("horizon").asText())
        .isEqualTo("steady");
    record("a", 2, 3, 4, 5);
    assertThat(AnalysisJson.stream(folder).get("horizon").asText()).isEqualTo("recording");
  }

  @Test
  void aGapIsToldAndLeftOutOfTheCounts() throws IOException {
    record("a", 1, 4, 5);
    JsonNode report = AnalysisJson.of("analyze", folder);

    assertThat(report.at("/warnings").toString())
        .contains("a gap from 10s to 30s (2 files are missing)");
    assertThat(report.at("/streams/0/references").asLong()).isEqualTo(3 * 2_000);
    assertThat(report.at("/streams/0/horizon").asText()).isEqualTo("steady");
  }

  @Test
  void aFileCutShortInTheMiddleIsAGapToo() throws IOException {
    Path second = record("a", 1, 2, 3).get(1);
    byte[] bytes = Files.readAllBytes(second);
    Files.write(second, Arrays.copyOf(bytes, bytes.length / 2));

    assertThat(Invocation.of("info", folder).err())
        .contains("a-2.hct: the trace is cut short", "from 10s to 20s (a file is cut short)");
  }

  @Test
  void stretchesOfThinningAddUpAcrossFiles() {
    var totals = new Totals();
    Map<String, String> later = new HashMap<>(Map.of(Attributes.THINNED, "30-40,50-"));
    totals.restate(new HashMap<>(Map.of(Attributes.THINNED, "1-2,12-20,30-")), false, 10);
    totals.restate(later, false, 10);

    assertThat(later).containsEntry(Attributes.THINNED, "2-10,20-30,40-");
  }

  @Test
  void severalJvmsAreSeveralTracesAndOtherFilesAreLeftOut() throws IOException {
    Path first = record("a", 1, 2).get(0);
    Path packed = record("b", 1, 2).get(1);
    try (var out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("b-2.hct.gz")))) {
      Files.copy(packed, out);
    }
    Files.delete(packed);
    Files.copy(first, folder.resolve("copy.hct"));
    Files.createFile(folder.resolve("new.hct"));
    Files.writeString(folder.resolve("notes.hct"), "no trace at all");
    Files.writeString(folder.resolve("keys.txt"), "1\n2\n");
    Invocation run = Invocation.of("analyze", folder, "--json");

    assertThat(AnalysisJson.each(run.json().get("streams"), "references"))
        .containsExactly("4000", "4000");
    assertThat(run.err())
        .contains("copy.hct, which repeats", "notes.hct: byte 0")
        .doesNotContain("new.hct", "keys.txt");
    assertThat(Invocation.of("info", folder).err()).contains("holds 2 recordings", first + "+");
  }

  @Test
  void aJoinedTraceConvertsToOneFileAndIsNeverOverwritten(@TempDir Path other) throws IOException {
    Path part = record("a", 2, 3, 5).get(0);
    Path one = other.resolve("one.hct");
    Invocation.of("convert", folder, "--to", "hct", "--out", one).lines();

    assertThat(info(one).get("streams")).isEqualTo(info(folder).get("streams"));
    assertThat(Scratch.events(one, "")).isEqualTo(Scratch.events(folder, ""));
    assertThat(Invocation.of("info", one).err()).contains("a gap from 20s to 30s");
    Invocation.of("convert", folder, "--to", "hct", "--out", part, "--overwrite")
        .assertFailed(2, "is an input");
  }

  private static JsonNode info(Object trace) throws IOException {
    return Invocation.of("info", trace, "--json").json();
  }

  /** Of five parts, each 10 s with 2,000 lookups of which the sample holds half. */
  private List<Path> record(String id, int... parts) throws IOException {
    List<Path> files = new ArrayList<>();
    for (int part : parts) {
      Path file = folder.resolve(id + "-" + part + ".hct");
      try (var out = new TraceWriter(Files.newOutputStream(file), 1)) {
        write(out, id, part);
      }
      files.add(file);
    }
    return files;
  }

  private static void write(TraceWriter out, String id, int part) throws IOException {
    long start = (part - 1) * 10L * SECOND;
    describe(
        out,
        Subject.RECORDING,
        "recordingId=%s part=%d partStartNanos=%d startEpochMillis=1000",
        id,
        part,
        start);
    out.flush();
    String carried = part > 1 ? " carried=true" : "";
    describe(
        out,
        Subject.RECORDING,
        "saltId=1 sampleRate=0.5 startEpochMillis=1000 lostEvents=%d%s",
        id.equals("a") && part == 3 ? 7 : 0,
        carried);
    describe(
        out,
        Subject.STREAM,
        "name=users kind=cache policy=lru maximumSize=500 entries=50 firstEntries=0 totalReferences=%d%s%s",
        (part - 1) * 2_000,
        carried,
        part == 3 ? " thinned=5-6 sampleRate=0.25" : "");
    out.flush();
    for (int i = 0; i < 1_000; i++) {
      out.event(new Event().set(Op.GET, 0, start + i * SECOND / 100, Sampling.mix(i % 25) >>> 1));
    }
    describe(out, Subject.STREAM, "totalReferences=%d", part * 2_000);
    out.flush();
    if (part < 5) {
      describe(out, Subject.RECORDING, "continued=true partEndNanos=%d", start + 10 * SECOND);
    }
    out.finish();
  }

  @FormatMethod
  private static void describe(TraceWriter out, Subject subject, String format, Object... values)
      throws IOException {
    out.describe(
        subject,
        0,
        Splitter.on(' ')
            .withKeyValueSeparator('=')
            .split(String.format(Locale.ROOT, format, values)));
  }
}
