package dev.hitcurve.advice.trust;

import static dev.hitcurve.testing.AnalysisJson.each;
import static dev.hitcurve.testing.RecordedApp.loop;
import static dev.hitcurve.testing.RecordedApp.skewed;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hitcurve.cli.Invocation;
import dev.hitcurve.testing.AnalysisJson;
import dev.hitcurve.testing.RecordedApp;
import dev.hitcurve.trace.Attributes;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SelfCheckTest {
  private static final long[] SETTLED = skewed(500, 20_000, 1);

  @TempDir Path directory;
  private RecordedApp app;

  @BeforeEach
  void start() throws IOException {
    app = new RecordedApp();
  }

  private Path trace() throws IOException {
    return app.save(directory.resolve("app.hct"));
  }

  @Test
  void aFaithfulReplayHasHighConfidenceAndNoCaveats() throws IOException {
    app.cache("users", 400).get(SETTLED);

    JsonNode stream = AnalysisJson.stream(trace());

    assertThat(stream.get("predictedHitRate")).isEqualTo(stream.get("observedHitRate"));
    assertThat(stream.at("/confidence/level").asText()).isEqualTo("high");
    assertThat(stream.get("caveats")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "10, unmodelled, weak keys, low, unmodelled-settings",
    "40, hashCodeKeyTypes, com.example.Key, medium, hash-code-keys",
    "10, policy, from-the-future, low, unknown-policy",
    "10, entries, 10, low, unseen-removals",
    "200, entries, 200, low, late-eviction"
  })
  void aMismatchLowersConfidenceAndNamesItsCause(
      int realSize, String attribute, String value, String level, String cause) throws IOException {
    app.cache("users", realSize)
        .with(Attributes.MAXIMUM_SIZE, 50)
        .with(attribute, value)
        .get(SETTLED);
    JsonNode stream = AnalysisJson.stream(trace());
    assertThat(stream.at("/confidence/level").asText()).isEqualTo(level);
    assertThat(each(stream.at("/confidence/likelyCauses"), "kind")).containsExactly(cause);
    assertThat(each(stream.get("caveats"), "kind")).startsWith("mismatch");
  }

  @Test
  void optionsThatChangeTheCacheDoNotChangeTheCheck() throws IOException {
    app.cache("users", 50).get(SETTLED);
    JsonNode stream = AnalysisJson.stream(trace(), "--ttl", "10ms");
    assertThat(stream.get("predictedHitRate")).isEqualTo(stream.get("observedHitRate"));
    assertThat(stream.at("/today/hitRate").asDouble())
        .isLessThan(stream.get("observedHitRate").asDouble() - 0.2);
    assertThat(stream.get("verdict").asText())
        .contains("with today's limit of 50 entries it would hit");
  }

  @Test
  void entriesThatWereAlreadyCachedDoNotCountAgainstTheCeiling() throws IOException {
    RecordedApp.Lru cache =
        app.with(Attributes.ATTACHED, true).cache("users", 1000).with(Attributes.WARM, true);
    app.setRecording(false);
    cache.get(loop(1000, 1000));
    app.setRecording(true);
    cache.get(loop(1000, 2000));
    JsonNode stream = AnalysisJson.stream(trace());
    assertThat(Stream.of("ceiling", "observedHitRate", "predictedHitRate"))
        .allMatch(field -> stream.get(field).asDouble() == 1);
    assertThat(stream.get("puts").asInt()).isZero();
    assertThat(stream.get("references").asInt()).isEqualTo(2000);
    assertThat(stream.at("/advice/0/kind").asText()).isEqualTo("keep");
    assertThat(stream.get("caveats")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void aWarmLruCacheIsPredictedExactly(long seed) throws IOException {
    RecordedApp.Lru cache = app.cache("users", 800).with(Attributes.WARM, true);
    app.setRecording(false);
    cache.get(skewed(5000, 10_000, -seed));
    app.setRecording(true);
    cache.get(skewed(5000, 2000, seed));
    JsonNode stream = AnalysisJson.stream(trace());
    assertThat(stream.get("predictedHitRate")).isEqualTo(stream.get("observedHitRate"));
  }

  @Test
  void aResizedCacheIsPredictedExactlyFromTheTimeThatTheCaveatGives() throws IOException {
    app.cache("users", 10).get(SETTLED).resize(400).get(SETTLED);
    Path trace = trace();
    JsonNode whole = AnalysisJson.stream(trace);
    assertThat(each(whole.at("/confidence/likelyCauses"), "kind")).containsExactly("resized");
    assertThat(each(whole.get("caveats"), "text"))
        .anyMatch(text -> text.endsWith("--from 20001ms."));

    JsonNode since = AnalysisJson.stream(trace, "--from", "20001ms");
    assertThat(since.get("predictedHitRate")).isEqualTo(since.get("observedHitRate"));
    assertThat(since.at("/confidence/level").asText()).isEqualTo("high");
  }

  @Test
  void aShortTraceIsCalledShort() throws IOException {
    app.cache("a", 50).get(new SplittableRandom(1).longs(5000, 0, 10_000).toArray());
    app.cache("b", 50).get(loop(10, 200));
    app.cache("c", 400).expiring(Duration.ofHours(1)).get(SETTLED);
    Path trace = trace();
    assertThat(each(AnalysisJson.stream(trace, "--stream", "a").get("caveats"), "kind"))
        .containsExactly("still-growing");
    assertThat(each(AnalysisJson.stream(trace, "--stream", "b").get("caveats"), "kind"))
        .containsExactly("few-references");
    assertThat(each(AnalysisJson.stream(trace, "--stream", "c").get("caveats"), "kind"))
        .containsExactly("shorter-than-expiry");
  }

  @Test
  void lostEventsAndAThinSampleAreCaveats() throws IOException {
    app.with(Attributes.LOST_EVENTS, 5000).cache("users", 50).get(SETTLED);
    JsonNode stream = AnalysisJson.stream(trace(), "--sample", "0.1");
    assertThat(each(stream.get("caveats"), "kind")).contains("lost-events", "thin-sample");
    assertThat(stream.at("/confidence/level").asText()).isEqualTo("low");
  }

  @Test
  void sampledFilesLackReadAhead() throws IOException {
    app.read(Map.of(Attributes.PATH, "/data"), SETTLED);
    assertThat(each(AnalysisJson.stream(trace(), "--sample", "0.5").get("caveats"), "kind"))
        .contains("sampled-pages");
  }

  @Test
  void cachesThatShareAStreamGetNoSizeToPaste() throws IOException {
    app.cache("sessions#9+", 50).with(Attributes.INSTANCES, 40).get(SETTLED);
    JsonNode stream = AnalysisJson.stream(trace());
    assertThat(stream.get("predictedHitRate").isNull()).isTrue();
    assertThat(stream.at("/advice/0/paste").isNull()).isTrue();
    assertThat(stream.get("verdict").asText()).doesNotContain("ideal size");
    assertThat(each(stream.get("caveats"), "kind")).containsExactly("several-instances");
  }

  @Test
  void whatCannotBeReplayedIsStillReported() throws IOException {
    app.cache("unread", 50).put(1);
    app.read(Map.of(Attributes.PATH, "/data/index", Attributes.MAPPED_UNSEEN, "true"), SETTLED);
    JsonNode report = AnalysisJson.of("analyze", trace());
    assertThat(each(report.at("/traces/0/unreadStreams"), "name")).containsExactly("unread");
    assertThat(report.at("/traces/0/mappedUnseen/0").asText()).isEqualTo("/data/index");
    assertThat(each(report.at("/streams/0/caveats"), "kind")).containsExactly("mapped-unseen");
  }

  @Test
  void aTraceOfNothingButUnseenMappingsSaysSo() throws IOException {
    app.read(Map.of(Attributes.PATH, "/data/index", Attributes.MAPPED_UNSEEN, "true"));
    Invocation.of("analyze", trace())
        .assertFailed(1, "no cache lookups or file reads", "/data/index");
  }

  @Test
  void aDamagedHistogramIsNamed() throws IOException {
    app.cache("users", 50).with(Attributes.MISS_COST_NANOS, "AAAA").get(1);
    Invocation.of("analyze", trace()).assertFailed(1, "missCostNanos of users");
  }
}
