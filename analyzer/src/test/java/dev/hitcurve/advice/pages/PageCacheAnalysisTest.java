package dev.hitcurve.advice.pages;

import static dev.hitcurve.testing.FileScript.PAGE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hitcurve.advice.steady.LogReading;
import dev.hitcurve.cli.Invocation;
import dev.hitcurve.replay.Simulator;
import dev.hitcurve.replay.play.Conditions;
import dev.hitcurve.replay.play.Warmup;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.testing.FileScript;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.FileMarks;
import dev.hitcurve.trace.Op;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PageCacheAnalysisTest {
  private static final long MIB = 1 << 20;
  private static final long SECOND = 1_000_000_000;

  /** Pages: 1 MiB, and 2 s of the log. */
  private static final int LAG = 256;

  @TempDir Path directory;

  @Test
  void aFileThatIsReadOnceCostsTheSameAtAnySize() throws IOException {
    JsonNode stream = analyze(passes(1, 512), "--horizon", "recording");

    assertThat(stream.get("verdict").asText())
        .startsWith("The device serves ")
        .contains("and 256 KiB a second, and more page cache than ");
    assertThat(stream.at("/pageCache/points").findValues("deviceBytes"))
        .hasSizeGreaterThan(1)
        .allMatch(bytes -> bytes.asLong() == MIB);
    assertThat(stream.at("/pageCache/log").isNull()).isTrue();
  }

  @Test
  void smallReadsDoNotHideThatAFileIsReadAgain() throws IOException {
    JsonNode stream = analyze(passes(2, 64), "--horizon", "recording");

    assertThat(stream.at("/idealSize/size").asLong()).isBetween(250L, 256L);
    assertThat(stream.get("verdict").asText())
        .contains("128 KiB a second; with", "256 KiB a second.");
  }

  @Test
  void aLogNeedsItsLagWithTheMultiGenerationLruAndFourTimesThatWithout() throws IOException {
    JsonNode on = analyze(tailedLog().describe(Attributes.MGLRU, "true"));
    JsonNode off = analyze(tailedLog().describe(Attributes.MGLRU, "false"));

    assertThat(on.get("policy").asText()).isEqualTo("linux:mglru=on");
    assertThat(on.at("/steady/idealSize/size").asLong()).isBetween(256L, 300L);
    assertThat(off.at("/steady/idealSize/size").asLong()).isBetween(950L, 1200L);
    assertThat(off.get("caveats").toString()).doesNotContain("unknown-kernel");
    JsonNode log = on.at("/pageCache/log");
    assertThat(log.get("readers").asInt()).isEqualTo(2);
    assertThat(log.get("bytesPerSecond").asDouble()).isCloseTo(MIB / 2.0, withinPercentage(1));
    JsonNode slowest = log.at("/lags/1");
    assertThat(slowest.get("recorded").asBoolean()).isTrue();
    assertThat(slowest.get("bytes").asLong()).isCloseTo(MIB, withinPercentage(3));
    assertThat(slowest.get("nanos").asLong()).isCloseTo(2 * SECOND, withinPercentage(3));
    assertThat(slowest.get("memoryWithMglru").asLong()).isBetween(MIB, 5 * MIB / 4);
    assertThat(slowest.get("memoryWithoutMglru").asLong()).isBetween(4 * MIB, 5 * MIB);
  }

  @Test
  void aRecordingNotMuchLongerThanTheLagIsAdvisedWhatTheLagNeeds() throws IOException {
    JsonNode stream = analyze(tailedLog(4).describe(Attributes.MGLRU, "false"));

    assertThat(stream.at("/advice/0/size").asLong()).isBetween(9L * LAG / 2, 5L * LAG);
  }

  @Test
  void anUnknownKernelIsACaveatWhereItMattersUntilTheUserNamesIt() throws IOException {
    JsonNode unknown = analyze(tailedLog());
    JsonNode named = analyze(tailedLog(), "--policy", "linux:mglru=on");

    assertThat(unknown.get("caveats").toString()).contains("unknown-kernel", "100.0% with it");
    assertThat(named.get("caveats").toString()).doesNotContain("unknown-kernel");
    assertThat(named.at("/steady/idealSize/size").asLong()).isLessThan(300);
    assertThat(analyze(passes(1, PAGE)).get("caveats").toString()).doesNotContain("unknown-kernel");
  }

  @Test
  void aLaterKernelsMultiGenerationLruIsACaveat() throws IOException {
    FileScript script = passes(1, PAGE).describe(Attributes.MGLRU, "true");

    assertThat(analyze(script.describe(Attributes.KERNEL_RELEASE, "6.14.0")).toString())
        .contains("unmeasured-kernel");
    assertThat(analyze(script.describe(Attributes.KERNEL_RELEASE, "6.8.0-31")).toString())
        .doesNotContain("unmeasured-kernel");
  }

  @Test
  void appendsThatAreReadAtRandomOrOnlyAfterwardsAreNoLog() {
    var random = new Random(1);
    FileScript store = FileScript.ofPages(0);
    FileScript spilled = FileScript.ofPages(0);
    for (int page = 0; page < 2000; page++) {
      store
          .write(0, (long) page * PAGE, PAGE)
          .read(0, (long) random.nextInt(page + 1) * PAGE, PAGE);
      spilled.write(0, (long) page * PAGE, PAGE);
    }
    spilled.read(0, 0, 2000 * PAGE);

    assertThat(Stream.of(store, spilled, tailedLog()))
        .extracting(script -> new LogReading(script.simulator().stream().files()).isLog())
        .containsExactly(false, false, true);
  }

  @Test
  void aCacheThatHoldsAMappedFileMissesNothingInTheLongRun() throws IOException {
    JsonNode stream = analyze(scatteredTouches(0), "--size", "2000");

    assertThat(
            stream
                .at("/steady/points")
                .valueStream()
                .filter(point -> point.get("size").asLong() == 2000))
        .singleElement()
        .matches(point -> point.get("hitRate").asDouble() > 0.97);
  }

  @Test
  void aSampleGivesNoSizeWhereTheKernelReadsAroundItsFaults() throws IOException {
    JsonNode unadvised = analyze(scatteredTouches(0), "--sample", "0.5");

    assertThat(unadvised.get("advice")).isEmpty();
    assertThat(unadvised.get("verdict").asText()).contains("without --sample");
    assertThat(analyze(scatteredTouches(FileMarks.RANDOM), "--sample", "0.5").get("advice"))
        .isNotEmpty();
  }

  @Test
  void theBandHoldsTheLongRunOfAMappingThatThrashes() throws IOException {
    JsonNode point =
        analyze(scatteredTouches(0), "--size", "1500")
            .at("/steady/points")
            .valueStream()
            .filter(each -> each.get("size").asLong() == 1500)
            .findFirst()
            .orElseThrow();
    Simulator longer =
        scatteredTouches(0, 30_000)
            .simulator(Conditions.AS_RECORDED.withWarmup(new Warmup(50, Warmup.Unit.PERCENT)));

    assertThat(longer.hitRate(PolicySpec.LINUX, Capacity.entries(1500)))
        .isBetween(point.get("low").asDouble(), point.get("high").asDouble());
  }

  /** Skewed, and too few to touch all of the file's 2,000 pages. */
  private static FileScript scatteredTouches(int advice) {
    return scatteredTouches(advice, 3000);
  }

  private static FileScript scatteredTouches(int advice, int count) {
    var random = new Random(1);
    FileScript script = FileScript.ofPages(2000).handle(advice);
    for (int i = 0; i < count; i++) {
      script.call(
          Op.MAPPED_READ, 0, ((long) Math.pow(2000, random.nextDouble())) * 7919 % 2000 * PAGE, 1);
    }
    return script;
  }

  /** Over 1 MiB, each in 4 s. */
  private static FileScript passes(int passes, int piece) {
    FileScript script = FileScript.ofPages(MIB / PAGE);
    long last = passes * MIB - piece;
    for (long at = 0; at <= last; at += piece) {
      script.at(at * passes * 4 * SECOND / last).read(0, at % MIB, piece);
    }
    return script;
  }

  private static FileScript tailedLog() {
    return tailedLog(12);
  }

  private static FileScript tailedLog(int lags) {
    FileScript script = FileScript.ofPages(0);
    for (long page = 0; page < (long) lags * LAG; page++) {
      script.at(page * 2 * SECOND / LAG);
      script.handle(0).write(0, page * PAGE, PAGE).handle(1);
      // Kafka looks at the headers of a batch before it sends one.
      for (int header = 0; page % 8 == 0 && header < 4; header++) {
        script.read(0, page * PAGE, 17);
      }
      script.read(0, page * PAGE, PAGE);
      if (page >= LAG) {
        script.handle(2).read(0, (page - LAG) * PAGE, PAGE);
      }
    }
    return script;
  }

  private JsonNode analyze(FileScript script, Object... options) throws IOException {
    Path trace = script.writeTo(directory.resolve("files.hct"));
    Object[] arguments =
        Stream.concat(Stream.of("analyze", trace, "--json", "-"), Stream.of(options)).toArray();
    return Invocation.of(arguments).json().at("/streams/0");
  }
}
