package dev.hitcurve.advice.fleet;

import static dev.hitcurve.testing.AnalysisJson.each;
import static dev.hitcurve.testing.RecordedApp.loop;
import static dev.hitcurve.testing.RecordedApp.skewed;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hitcurve.cli.Invocation;
import dev.hitcurve.testing.AnalysisJson;
import dev.hitcurve.testing.RecordedApp;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.SaltIds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeveralTracesTest {
  @TempDir Path directory;

  private Path record(RecordedApp app, long size, long... keys) throws IOException {
    app.cache("users", size).get(keys);
    return app.save(Files.createTempFile(directory, "app", ".hct"));
  }

  @Test
  void eachTraceHasItsOwnResultAndTheSpreadSpansThem() throws IOException {
    JsonNode report =
        AnalysisJson.of(
            "analyze",
            record(new RecordedApp(), 500, loop(100, 2000)),
            record(new RecordedApp(), 500, loop(400, 2000)),
            record(new RecordedApp(), 500, loop(200, 2000)));
    assertThat(each(report.get("streams"), "observedHitRate"))
        .containsExactly("0.95", "0.8", "0.9");
    assertThat(report.at("/spread/0/hitRate"))
        .hasToString("{\"least\":0.8,\"median\":0.9,\"most\":0.95}");
    assertThat(report.at("/spread/0/idealSize/most").asInt()).isEqualTo(400);
  }

  @Test
  void aSharedCacheEqualsOneThatServedBothJvms() throws IOException {
    long[] keys = skewed(2000, 10_000, 1);
    Function<Integer, long[]> half =
        first -> IntStream.range(0, keys.length / 2).mapToLong(i -> keys[2 * i + first]).toArray();
    JsonNode shared =
        AnalysisJson.of(
                "analyze",
                "--shared",
                record(new RecordedApp(), 100, half.apply(0)),
                record(new RecordedApp(), 100, half.apply(1)))
            .at("/shared/0");
    JsonNode real = AnalysisJson.stream(record(new RecordedApp(), 200, keys));
    assertThat(shared.at("/sameMemory/size").asInt()).isEqualTo(200);
    assertThat(shared.at("/sameMemory/hitRate")).isEqualTo(real.get("observedHitRate"));
    assertThat(shared.get("ceiling")).isEqualTo(real.get("ceiling"));
    assertThat(shared.at("/idealSize/size")).isEqualTo(real.at("/idealSize/size"));
    assertThat(shared.at("/sameHitRate/size").asInt()).isBetween(90, 110);
  }

  /** Both run the same loop. In step, one entry serves the second JVM; one after the other, not. */
  @ParameterizedTest
  @CsvSource({"0, 0.5", "60000, 0"})
  void tracesAreMergedByTheTimeOfDay(long laterMillis, double hitRate) throws IOException {
    Path late =
        record(
            new RecordedApp().with(Attributes.START_EPOCH_MILLIS, laterMillis), 5, loop(100, 1000));
    JsonNode shared =
        AnalysisJson.of("analyze", "--shared", late, record(new RecordedApp(), 5, loop(100, 1000)))
            .at("/shared/0");
    assertThat(shared.at("/sameMemory/hitRate").asDouble()).isEqualTo(hitRate);
    assertThat(shared.get("verdict").asText().contains("overlap")).isEqualTo(laterMillis > 0);
  }

  @Test
  void keysThatCannotBeComparedAreRefused() throws IOException {
    Path one = record(new RecordedApp(), 5, 1);
    Path other = record(new RecordedApp().with(Attributes.SALT_ID, "pepper"), 5, 1);
    Path text = Files.writeString(directory.resolve("keys.txt"), "1\n2\n");
    Invocation.of("analyze", one, other, "--shared").assertFailed(1, "different salts", "salt=");
    Invocation.of("analyze", one, text, "--shared")
        .assertFailed(1, "keys.txt", "the agent recorded");
    Invocation.of("analyze", one, "--shared").assertFailed(2, "two or more");
    assertThat(AnalysisJson.of("analyze", one, other).get("spread")).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"false, false", "false, true", "true, false", "true, true"})
  void tracesOfOneSaltMergeWhicheverFormTheirIdsHave(
      boolean firstIsHardened, boolean secondIsHardened) throws IOException {
    Path first = withSaltId("0badcafe", firstIsHardened);

    assertThat(
            AnalysisJson.of("analyze", first, withSaltId("0badcafe", secondIsHardened), "--shared")
                .get("shared"))
        .hasSize(1);
    Invocation.of("analyze", first, withSaltId("0badf00d", secondIsHardened), "--shared")
        .assertFailed(1, "different salts");
  }

  private Path withSaltId(String plain, boolean hardened) throws IOException {
    return record(
        new RecordedApp().with(Attributes.SALT_ID, hardened ? SaltIds.harden(plain) : plain), 5, 1);
  }

  @Test
  void compareShowsTheChangeBesideWhatWasForecast() throws IOException {
    long[] keys = skewed(2000, 10_000, 1);
    var later = new RecordedApp();
    later.cache("orders", 5).get(1, 1);
    Path before = record(new RecordedApp(), 50, keys);
    Path after = record(later, 500, keys);
    JsonNode report = AnalysisJson.of("compare", before, after);
    assertThat(report.at("/changes/0/forecastHitRate"))
        .isEqualTo(report.at("/changes/0/after/hitRate"));
    assertThat(report.at("/changes/0/verdict").asText())
        .startsWith("Better by")
        .doesNotContain("ceiling moved");
    assertThat(report.at("/onlyAfter/0").asText()).isEqualTo("orders");
    assertThat(Invocation.of("compare", after, before).out()).contains("Worse by");
    assertThat(Invocation.of("compare", before, after, "--csv").lines())
        .contains("users,configured_size,50,500");
    assertThat(
            Invocation.of("compare", after, before, "--require", "users:hit-rate>0.7").exitCode())
        .isEqualTo(3);
    assertThat(
            Invocation.of("compare", before, after, "--require", "users:hit-rate>0.7").exitCode())
        .isZero();
  }

  @Test
  void compareNeedsAStreamInCommon() throws IOException {
    var other = new RecordedApp();
    other.cache("orders", 5).get(1);
    Invocation.of(
            "compare", record(new RecordedApp(), 5, 1), other.save(directory.resolve("other.hct")))
        .assertFailed(1, "no stream of the same name");
  }
}
