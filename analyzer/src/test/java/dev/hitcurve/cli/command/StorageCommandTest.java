package dev.hitcurve.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hitcurve.cli.Invocation;
import dev.hitcurve.testing.FileScript;
import dev.hitcurve.trace.Op;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StorageCommandTest {
  @TempDir static Path directory;
  private static Path trace;

  @BeforeAll
  static void writeTrace() throws IOException {
    trace =
        FileScript.random(1, 3000)
            .file("/tmp/\033[2J=x", 9)
            .read(3, 0, 9)
            .writeTo(directory.resolve("files.hct"));
  }

  @Test
  void theTerminalGetsAnswersInAHundredColumns() {
    List<String> lines =
        Invocation.of("storage", trace, "--raid", 5, "--full", "--budget", 1).lines();
    assertThat(lines).allMatch(line -> line.length() <= 100 && !line.contains("\033"));
    assertThat(String.join(" ", lines).replaceAll(" +", " "))
        .doesNotContain(" ,")
        .contains(
            "More memory stops paying at",
            "takes",
            "The best use of",
            "are used only once",
            "RAID 5 of 3 × nvme",
            "Assumed");
  }

  @Test
  void analyzeSizesFilesUnderLinuxAndItsPartsAgree() throws IOException {
    JsonNode stream = Invocation.of("analyze", trace, "--json", "-").json().at("/streams/0");
    assertThat(stream.get("policy").asText()).isEqualTo("linux");
    assertThat(stream.at("/advice/0/action").asText()).startsWith("Leave 1 MiB");
    assertThat(stream.at("/storage/memoryBytes").asLong()).isEqualTo(1 << 20);
    JsonNode replay =
        Invocation.of("simulate", trace, "--policy", "linux", "--size", "1MiB", "--json", "-")
            .json();
    assertThat(
            stream.at("/storage/files").findValues("misses").stream()
                .mapToLong(JsonNode::asLong)
                .sum())
        .isEqualTo(replay.at("/streams/0/curves/0/points/0/misses").asLong());
  }

  @Test
  void wastedReadAheadCanPutTheIdealSizeFarAboveThePagesInUse() throws IOException {
    FileScript script = FileScript.ofPages(100_000);
    LongStream.range(0, 40)
        .forEach(i -> script.call(Op.MAPPED_READ, 0, (1 + i % 20) * 1000 * 4096, 8));
    JsonNode stream =
        Invocation.of("analyze", script.writeTo(directory.resolve("mapped.hct")), "--json", "-")
            .json()
            .at("/streams/0");
    // Each fault reads 32 pages and maps 16, which outlast the rest.
    assertThat(stream.at("/idealSize/size").asLong()).isBetween(20L * 16, 20L * 32);
    assertThat(stream.at("/idealSize/hitRate").asDouble()).isEqualTo(0.5);
  }

  @Test
  void everyTableIsTheSameInCsvAndJson() throws IOException {
    JsonNode storage =
        Invocation.of("storage", trace, "--json", "-").json().at("/streams/0/storage");
    for (String table :
        List.of(
            "sizes",
            "devices",
            "files",
            "directories",
            "unbuffered",
            "tiers",
            "wonders",
            "designs")) {
      assertThat(Invocation.of("storage", trace, "--table", table, "--csv", "-").lines())
          .hasSize(1 + storage.get(table).size());
    }
    JsonNode first = storage.at("/pageSizes/0");
    assertThat(Invocation.of("storage", trace, "--table", "page-sizes", "--csv", "-").lines())
        .satisfies(
            lines ->
                assertThat(lines.get(0))
                    .startsWith("stream,page_bytes,hit_rate,misses,bytes_read,"))
        .satisfies(
            lines ->
                assertThat(lines.get(1))
                    .startsWith("files,1024,")
                    .contains("," + first.get("misses") + "," + first.get("bytesRead") + ","));
  }

  @Test
  void simulateReportsTheDeviceAndFollowsReadahead() throws IOException {
    Function<String, List<String>> csv =
        bytes ->
            Invocation.of(
                    "simulate",
                    trace,
                    "--policy",
                    "linux",
                    "--size",
                    64,
                    "--readahead",
                    bytes,
                    "--csv",
                    "-")
                .lines();
    assertThat(csv.apply("0").get(0))
        .endsWith(
            ",device_reads,pages_read,read_ahead_pages,wasted_pages,device_writes,pages_written");
    assertThat(csv.apply("0").get(1).split(",", -1)[15]).isEqualTo("0");
    assertThat(csv.apply("64KiB").get(1).split(",", -1)[15]).isNotEqualTo("0");
  }

  @Test
  void resultsDoNotDependOnThreads() {
    assertThat(Invocation.of("storage", trace, "--json", "-", "--threads", 1).lines())
        .isEqualTo(Invocation.of("storage", trace, "--json", "-", "--threads", 4).lines());
  }

  @Test
  void aSampleIsMarkedAndClaimsNoReadAhead() throws IOException {
    Invocation run = Invocation.of("storage", trace, "--sample", 0.5, "--json", "-");
    JsonNode storage = run.json().at("/streams/0/storage");
    assertThat(run.err()).contains("leaves out read-ahead");
    assertThat(storage.get("estimated").asBoolean()).isTrue();
    assertThat(storage.at("/sizes/0/bytesWasted").isNull()).isTrue();
  }

  @Test
  void aTraceOfKeysSaysWhatItCannotTell() throws IOException {
    Invocation run =
        Invocation.of("storage", Files.writeString(directory.resolve("keys.txt"), "a\nb\na\n"));
    assertThat(String.join(" ", run.lines()).replaceAll(" +", " "))
        .contains("cannot tell", "has no clock");
    assertThat(run.err()).contains("each entry is taken as 4096 bytes");
  }

  @ParameterizedTest
  @CsvSource({
    "--budget 2GiB, a price in dollars",
    "--ram 8 --transient 9, part of --ram",
    "--promote-after 0, 1 or more",
    "--checkpoint 0, more than 0",
    "--write-stall 0, more than 0",
    "--transient-keys 2, --transient-keys",
    "--warmup 100%, takes all the references",
    "--ways 2, go with simulate",
    "--table all, page-sizes"
  })
  void wrongUsageIsExplained(String options, String message) {
    Invocation.of(
            Stream.concat(Stream.of("storage", trace), Stream.of(options.split(" ", -1))).toArray())
        .assertFailed(2, message);
  }
}
