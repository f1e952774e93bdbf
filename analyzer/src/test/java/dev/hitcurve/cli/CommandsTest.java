package dev.hitcurve.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hitcurve.cli.console.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
  private static final String ANOMALY = "1 2 3 4 1 2 5 1 2 3 4 5";

  @TempDir Path directory;
  private Path trace;

  @BeforeEach
  void writeTrace() throws IOException {
    trace = Files.writeString(directory.resolve("keys.txt"), ANOMALY.replace(' ', '\n'));
  }

  @Test
  void simulateWritesTheDocumentedColumns() {
    assertThat(
            Invocation.of(
                    "simulate", trace, "--policy", "lru,belady", "--size", "3,80%", "--csv", "-")
                .lines())
        .containsExactly(
            "stream,policy,size,references,hits,misses,hit_rate,compulsory,capacity,conflict,invalidated,expired",
            "keys.txt,lru,3,12,2,10,0.166667,5,5,0,0,0",
            "keys.txt,lru,4,12,4,8,0.333333,5,3,0,0,0",
            "keys.txt,belady,3,12,5,7,0.416667,5,2,0,0,0",
            "keys.txt,belady,4,12,6,6,0.500000,5,1,0,0,0");
  }

  @Test
  void aSweepPointsOutTheAnomaly() {
    assertThat(Invocation.of("simulate", trace, "--policy", "lru,fifo", "--size", "3,4").lines())
        .filteredOn(line -> line.contains("anomaly"))
        .containsExactly(
            "  Bélády's anomaly: fifo misses 10 times with 4 entries, but only 9 times with 3 entries.");
  }

  @Test
  void analyzeGivesTheSmallestSizeThatMeetsTheGoal() throws IOException {
    JsonNode stream = Invocation.of("analyze", "--json", trace).json().at("/streams/0");
    assertThat(stream.get("ceiling").asDouble()).isEqualTo(7 / 12.0);
    assertThat(stream.at("/idealSize/size").asInt()).isEqualTo(5);
    assertThat(stream.get("configuredSize").isNull()).isTrue();
    assertThat(
            Invocation.of("analyze", trace, "--target", "30%", "--json")
                .json()
                .at("/streams/0/idealSize/size")
                .asInt())
        .isEqualTo(4);
    assertThat(
            Invocation.of("analyze", trace, "--target", "0.9", "--json")
                .json()
                .at("/streams/0/idealSize/size")
                .isNull())
        .isTrue();
  }

  @Test
  void explainDrawsSlotsAndVictims() {
    assertThat(Invocation.of("explain", "a b a c b", "--policy", "lru", "--size", "2").lines())
        .containsSubsequence(
            "  reference  a     b     a    c     b",
            "  slot 1     a     a     a    a     b",
            "  slot 2     .     b     b    c     c",
            "  outcome    miss  miss  hit  miss  miss",
            "  victim                      b     a");
  }

  @Test
  void explainPointsOutTheAnomalyEvenForOneSize() {
    assertThat(Invocation.of("explain", ANOMALY, "--policy", "fifo", "--size", "4").out())
        .contains("anomaly");
    assertThat(Invocation.of("explain", ANOMALY, "--policy", "lru", "--size", "4").out())
        .doesNotContain("anomaly");
  }

  @ParameterizedTest
  @CsvSource({
    "--policy=lur,unknown policy 'lur'",
    "--policy=fbr:neu=1,no parameter 'neu'",
    "--policy=fbr:new=2,from 0 to 1",
    "--policy=fbr:new=0.9,together",
    "--size=0,more than 0",
    "--size=1.5,whole number",
    "--size=5k,unclear unit",
    "--size=1MiB,how large its entries are",
    "--stream=users,no stream named 'users'",
    "--ttl=5,time with a unit",
    "--ttl=5s,has none",
    "--sample=0,more than 0",
    "--sample=2,from 0 to 1",
    "--ways=0,--ways",
    "--threads=0,--threads",
    "--format=xml,unknown format",
    "--polcy=lru,--policy"
  })
  void wrongUsageIsNamed(String option, String message) {
    Invocation.of("simulate", trace, option).assertFailed(2, message);
  }

  @Test
  void anOutputNeverReplacesAnInput() {
    Invocation.of("simulate", trace, "--csv", trace).assertFailed(2, "is an input");
    Invocation.of("convert", trace, "--to", "csv", "--out", trace).assertFailed(2, "is an input");
    assertThat(trace).hasContent(ANOMALY.replace(' ', '\n'));
  }

  @Test
  void aFailedConversionLeavesTheOldOutputAndNoOtherFile() throws IOException {
    Path cut = Files.write(directory.resolve("cut.bin"), new byte[] {0, 0, 0, 1, 0, 0});
    Path out = Files.writeString(directory.resolve("out.csv"), "old");
    Invocation.of("convert", cut, "--format", "int32", "--to", "csv", "--overwrite", "--out", out)
        .assertFailed(1, "cut.bin", "byte 4");
    assertThat(out).hasContent("old");
    assertThat(directory.toFile().list())
        .containsExactlyInAnyOrder("keys.txt", "cut.bin", "out.csv");
  }

  @Test
  void namesCannotInjectEscapesOrFormulas() throws IOException {
    Path hostile = Files.copy(trace, directory.resolve("=cmd()\033[2J.txt"));
    assertThat(Invocation.of("simulate", hostile).out())
        .startsWith("=cmd()\\u001b[2J.txt\n")
        .doesNotContain("\033");
    assertThat(Invocation.of("simulate", hostile, "--csv").lines().get(1)).startsWith("'=cmd()");
  }

  @Test
  void resultsDependOnNeitherLocaleNorThreads() {
    List<String> expected = Invocation.of("analyze", trace, "--threads", "1").lines();
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("ar-EG"));
    try {
      assertThat(Invocation.of("analyze", trace, "--threads", "5").lines()).isEqualTo(expected);
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void helpLeadsWithAnExampleAndAHandfulOfOptions() {
    List<String> lines = Invocation.of("analyze", "--help").lines();
    assertThat(String.join("\n", lines.subList(0, lines.indexOf("More options:"))))
        .containsSubsequence("Example:", "Main options:", "--full", "--html")
        .doesNotContain("--raid");
    assertThat(lines.indexOf("More options:")).isLessThan(24);
    assertThat(lines).anyMatch(line -> line.contains("--raid="));
  }

  @Test
  void everyCommandHasHelpThatFitsTheScreen() {
    for (String command : Main.commandLine(Console.ofProcess()).getSubcommands().keySet()) {
      assertThat(Invocation.of(command, "--help").lines())
          .isNotEmpty()
          .allMatch(line -> line.length() <= 100);
    }
  }
}
