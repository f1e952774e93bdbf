package dev.hitcurve.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Splitter;
import com.google.common.base.Throwables;
import dev.hitcurve.cli.Invocation;
import dev.hitcurve.testing.RecordedApp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnalysisTest {
  @TempDir Path directory;

  @Test
  void aRecordingGetsTheFiguresOfTheCommandLine() throws IOException {
    var app = new RecordedApp();
    app.cache("users", 100).missCost(Duration.ofMillis(5)).get(RecordedApp.skewed(1000, 10_000, 1));
    app.cache("rare", 100).get(1, 2, 1);
    Path file = app.save(directory.resolve("app.hct"));

    Analysis analysis = assertSame(file, ReadSettings.DEFAULT, AnalysisSettings.DEFAULT, "");
    CacheAnalysis users = analysis.stream("users");
    assertThat(users.configuredSize()).hasValue(100);
    assertThat(users.sizeAdvice().orElseThrow().kind()).isEqualTo("grow");
    assertThat(users.sizeAdvice().orElseThrow().paste()).get().asString().contains("maximumSize(");
    assertThat(analysis.stream("rare").advice()).isEmpty();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> analysis.stream("user"))
        .withMessageContaining("it has: users, rare");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> users.steadyAt(777))
        .withMessageContaining("AnalysisSettings.size()");

    assertSame(
        file,
        ReadSettings.DEFAULT,
        AnalysisSettings.DEFAULT.horizon("recording"),
        "--horizon recording");
    assertThat(
            assertSame(
                    file,
                    ReadSettings.DEFAULT.stream("users")
                        .from(Duration.ofSeconds(2))
                        .until(Duration.ofSeconds(9)),
                    AnalysisSettings.DEFAULT
                        .horizon("recording")
                        .target(0.8)
                        .size(777)
                        .size("10%")
                        .ttl(Duration.ofSeconds(3))
                        .entrySize("users", 2048)
                        .missCost("users", Duration.ofMillis(1)),
                    "--stream users --from 2s --until 9s --horizon recording --target 0.8 --size 777,10% --ttl 3s --entry-size users=2KiB --miss-cost users=1ms")
                .stream("users")
                .steadyAt(777)
                .hitRate())
        .isBetween(0.5, 1.0);
  }

  @Test
  void soDoesATableWithSizes() throws IOException {
    Path file =
        Files.write(
            directory.resolve("log.csv"),
            LongStream.of(RecordedApp.skewed(1000, 6000, 2))
                .mapToObj(key -> "x;" + key + ";" + (100 + key % 7))
                .toList());
    ReadSettings columns =
        ReadSettings.DEFAULT.delimiter("semicolon").header(false).keyColumn("2").sizeColumn("3");
    String flags = "--delimiter semicolon --no-header --key-column 2 --size-column 3";

    assertThat(assertSame(file, columns, AnalysisSettings.DEFAULT, flags).stream("log.csv").unit())
        .isEqualTo("bytes");
    assertThat(
            assertSame(file, columns, AnalysisSettings.DEFAULT.size(200), flags + " --size 200")
                .stream("log.csv")
                .unit())
        .isEqualTo("entries");
    assertSame(
        file,
        columns.sample(0.5),
        AnalysisSettings.DEFAULT.tolerance(5).size("50KiB").warmup("10%").policy("sieve"),
        flags + " --sample 0.5 --tolerance 5 --size 50KiB --warmup 10% --policy sieve");
  }

  @Test
  void errorsAndWarningsNameMethods() throws IOException {
    Path file =
        Files.writeString(
            directory.resolve("t.csv"), "key,size\n" + "a,1\nb,2\n".repeat(99) + "c,big\n");

    assertThat(Throwables.getStackTraceAsString(catchThrowable(() -> LoadedTrace.open(file))))
        .contains("TraceException", "line 200", "ReadSettings.skipBad()")
        .doesNotContain("--");
    try (LoadedTrace trace = LoadedTrace.open(file, ReadSettings.DEFAULT.skipBad())) {
      assertThat(trace.warnings()).anyMatch(warning -> warning.contains("skipped 1 bad record"));
      assertThat(trace.detected()).get().asString().contains("csv").doesNotContain("--");
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ReadSettings.DEFAULT.sample(0))
        .withMessage("ReadSettings.sample() must be more than 0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ReadSettings.DEFAULT.readAs("rows"))
        .withMessageContaining("ReadSettings.readAs()")
        .withMessageNotContaining("--");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> AnalysisSettings.DEFAULT.size(-1))
        .withMessageContaining("AnalysisSettings.size()")
        .withMessageNotContaining("--");
  }

  private static Analysis assertSame(
      Path file, ReadSettings reading, AnalysisSettings asking, String flags) throws IOException {
    List<Object> command = new ArrayList<>(List.of("analyze", file, "--json", "-"));
    command.addAll(Splitter.on(' ').omitEmptyStrings().splitToList(flags));
    JsonNode streams = Invocation.of(command.toArray()).json().get("streams");
    Analysis analysis;
    try (LoadedTrace trace = LoadedTrace.open(file, reading)) {
      analysis = trace.analyze(asking);
    }
    assertThat(analysis.streams()).hasSize(streams.size());
    streams.forEach(json -> assertSame(analysis.stream(json.get("name").asText()), json));
    return analysis;
  }

  private static void assertSame(CacheAnalysis stream, JsonNode json) {
    assertThat(
            List.of(
                stream.verdict(),
                stream.horizon(),
                stream.policy(),
                stream.confidence().name().toLowerCase(Locale.ROOT)))
        .isEqualTo(
            Stream.of("/verdict", "/horizon", "/policy", "/confidence/level")
                .map(field -> json.at(field).asText())
                .toList());
    assertThat(stream.hitRateToday().orElse(-1)).isEqualTo(json.get("hitRateToday").asDouble(-1));
    // After a warm start only the verdict has these two for a cold one.
    boolean steady = stream.horizon().equals("steady");
    if (steady || !json.get("startsWarm").asBoolean()) {
      JsonNode horizon = steady ? json.get("steady") : json;
      assertThat(stream.ceiling()).isEqualTo(horizon.get("ceiling").asDouble());
      assertThat(stream.idealSize().map(CurvePoint::size).orElse(-1L))
          .isEqualTo(horizon.at("/idealSize/size").asLong(-1));
    }
    assertThat(stream.caveats()).hasSize(json.get("caveats").size());
    assertThat(
            stream.steadyCurve().stream()
                .map(
                    point ->
                        List.of((double) point.size(), point.hitRate(), point.low(), point.high()))
                .toList())
        .isNotEmpty()
        .isEqualTo(
            numbers(json.at("/steady/points").valueStream(), "size", "hitRate", "low", "high"));
    // A change of policy is left out: Caffeine rolls dice, which only the packaged jars seed.
    assertThat(
            stream.sizeAdvice().stream()
                .map(
                    advice ->
                        List.of(
                            (double) advice.size().orElse(-1),
                            advice.hitRate(),
                            advice.hitRateLow(),
                            advice.hitRateHigh(),
                            (double) advice.missesSaved(),
                            (double) advice.bytesSaved().orElse(-1)))
                .toList())
        .isEqualTo(
            numbers(
                json.get("advice")
                    .valueStream()
                    .filter(row -> row.get("kind").asText().matches("grow|shrink|keep|provide")),
                "size",
                "hitRate",
                "hitRateLow",
                "hitRateHigh",
                "missesSaved",
                "bytesSaved"));
    assertThat(stream.advice())
        .map(CacheAdvice::kind)
        .isEqualTo(json.get("advice").valueStream().map(row -> row.get("kind").asText()).toList());
  }

  private static List<List<Double>> numbers(Stream<JsonNode> rows, String... fields) {
    return rows.map(row -> Stream.of(fields).map(field -> row.get(field).asDouble(-1)).toList())
        .toList();
  }
}
