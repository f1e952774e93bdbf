package dev.hitcurve.advice.trust;

import static dev.hitcurve.testing.AnalysisJson.each;
import static dev.hitcurve.testing.RecordedApp.skewed;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hitcurve.cli.Invocation;
import dev.hitcurve.testing.AnalysisJson;
import dev.hitcurve.testing.RecordedApp;
import dev.hitcurve.trace.Attributes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KernelCheckTest {
  private static final long MIB = 1 << 20;

  @TempDir Path directory;
  private final RecordedApp app;

  KernelCheckTest() throws IOException {
    app =
        new RecordedApp()
            .with(Attributes.HEAP_LIMIT_BYTES, 512 * MIB)
            .with(Attributes.RESIDENT_BYTES, 100 * MIB);
  }

  private Path trace() throws IOException {
    return app.save(directory.resolve("app.hct"));
  }

  /** Reads 16 MiB ten times. */
  private void readFile() throws IOException {
    app.read(
        Map.of(Attributes.PATH, "/data", Attributes.SIZE_BYTES, "" + 16 * MIB),
        RecordedApp.loop(4096, 40_960));
  }

  @Test
  void muchUnseenReadingLeavesNoSizeAnywhere() throws IOException {
    app.with(Attributes.UNSEEN_READ_BYTES, 411 * MIB).with(Attributes.NATIVE_FILE, "/lite.db");
    readFile();
    Path trace = trace();
    JsonNode report = AnalysisJson.of("analyze", trace, "--budget", "1GiB");
    JsonNode files = report.at("/streams/0");
    assertThat(files.get("verdict").asText()).startsWith("No size").contains("native=true");
    assertThat(files.get("advice")).isEmpty();
    assertThat(
            List.of(
                "/idealSize/size", "/steady/idealSize/size", "/landmarks/nearCeiling", "/storage"))
        .allMatch(field -> !files.at(field).isContainerNode() && !files.at(field).isNumber());
    assertThat(report.at("/traces/0/budget/shares")).isEmpty();
    assertThat(Invocation.of("analyze", trace).out())
        .contains("411 MiB", "/lite.db")
        .doesNotContain("Leave", "memory:", "ideal");
    assertThat(Invocation.of("simulate", trace, "--size", "1MiB").err()).contains("native=true");
  }

  @ParameterizedTest
  @CsvSource({
    // Recorded, unseen and held MiB.
    "160, 2, 100, false",
    "160, 10, 1, false",
    "160, 10, 100, true",
    "160, 50, 1, true",
    "16000, 50, 100, false"
  })
  void unseenReadsAreWeighedByTheirShareAndTheirFiles(
      long recorded, long unseen, long held, boolean refused) throws IOException {
    app.with(Attributes.RECORDED_READ_BYTES, recorded * MIB)
        .with(Attributes.UNSEEN_READ_BYTES, unseen * MIB)
        .with(Attributes.NATIVE_FILE_BYTES, held * MIB);
    readFile();
    JsonNode files = AnalysisJson.stream(trace(), "--policy", "linux");
    assertThat(files.get("advice").isEmpty()).isEqualTo(refused);
    assertThat(each(files.get("caveats"), "kind")).contains("native-unseen");
  }

  @Test
  void aTraceWithoutFilesStillNamesTheOption() throws IOException {
    app.with(Attributes.UNSEEN_READ_BYTES, 50 * MIB).cache("users", 50).get(skewed(100, 2000, 1));
    assertThat(Invocation.of("analyze", trace()).out()).contains("native=true");
  }

  @Test
  void soDoesAnEmptyTrace() throws IOException {
    app.with(Attributes.UNSEEN_READ_BYTES, 50 * MIB);
    Invocation.of("analyze", trace()).assertFailed(1, "no size", "50 MiB", "native=true");
  }

  @ParameterizedTest
  @CsvSource({
    // MiB of the file as it was opened, of its mapping, and of mapped pages in memory.
    "100, 100, 0, true",
    "100, 1, 100, false",
    "0, 1000, 2, false",
    "0, 1000, 200, true",
    "100, 0, 2, false",
    "100, 0, 200, true"
  })
  void unseenMappingsAreWeighedByWhatTheyCanHold(
      long size, long mapped, long resident, boolean refused) throws IOException {
    app.with(Attributes.MAPPED_RESIDENT_BYTES, resident * MIB);
    readFile();
    app.map(
        Map.of(
            Attributes.PATH,
            "/index",
            Attributes.SIZE_BYTES,
            "" + size * MIB,
            Attributes.MAPPED_UNSEEN,
            "true"),
        mapped * MIB);
    JsonNode files = AnalysisJson.stream(trace(), "--policy", "linux");
    assertThat(files.get("advice").isEmpty()).isEqualTo(refused);
    assertThat(files.get("caveats").toString()).contains("/index", "mmap=all");
  }

  /** A loop over 16 MiB in 2 MiB reads all of its 160 MiB from the device. */
  @ParameterizedTest
  @CsvSource({
    "2, 165, agrees, high, false",
    "2, 220, unclear, medium, false",
    "2, 300, differs, low, false",
    "2, 1000, refutes, low, true",
    "2, 40, refutes, low, true",
    "2, 1, cached-before, medium, false",
    "400, 16, '', medium, false"
  })
  void underALimitTheReplayIsHeldAgainstTheKernelsCount(
      long cache, long read, String finding, String level, boolean refused) throws IOException {
    app.with(Attributes.MEMORY_LIMIT_BYTES, (100 + cache) * MIB)
        .with(Attributes.GROUP_HELD_BYTES, 100 * MIB)
        .with(Attributes.DISK_READ_BYTES, read * MIB);
    readFile();
    JsonNode files = AnalysisJson.stream(trace(), "--policy", "linux");
    assertThat(files.at("/confidence/deviceCheck/finding").asText()).isEqualTo(finding);
    assertThat(files.at("/confidence/level").asText()).isEqualTo(level);
    assertThat(files.get("advice").isEmpty()).isEqualTo(refused);
  }
}
