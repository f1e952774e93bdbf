package dev.hitcurve.advice;

import static dev.hitcurve.testing.AnalysisJson.each;
import static dev.hitcurve.testing.RecordedApp.loop;
import static dev.hitcurve.testing.RecordedApp.skewed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Splitter;
import dev.hitcurve.cli.Invocation;
import dev.hitcurve.testing.AnalysisJson;
import dev.hitcurve.testing.RecordedApp;
import dev.hitcurve.trace.Attributes;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SteadyAdviceTest {
  private static final int KEYS = 30_000;

  @TempDir Path directory;

  private RecordedApp app;

  @BeforeEach
  void start() throws IOException {
    app = new RecordedApp();
  }

  private JsonNode analyze(Object... options) throws IOException {
    return AnalysisJson.stream(app.save(directory.resolve("app.hct")), options);
  }

  private RecordedApp.Lru attachedTo(long size) throws IOException {
    return app.with(Attributes.ATTACHED, true).cache("users", size);
  }

  /** What a real cache hits once it has settled. */
  private static double settled(long size) throws IOException {
    var rerun = new RecordedApp();
    rerun.setRecording(false);
    RecordedApp.Lru cache = rerun.cache("users", size).get(skewed(KEYS, 1_000_000, 7));
    return cache.hitRateOf(skewed(KEYS, 500_000, 8));
  }

  private static void assertComesTrue(JsonNode advice) throws IOException {
    assertThat(settled(advice.get("size").asLong()))
        .isBetween(advice.get("hitRateLow").asDouble(), advice.get("hitRateHigh").asDouble())
        .isCloseTo(advice.get("hitRate").asDouble(), within(0.03));
  }

  @ParameterizedTest
  @CsvSource({
    "application, batch, recording",
    "attached, true, steady",
    "signalled, true, steady",
    "stopReason, its duration was over, steady"
  })
  void onlyAWholeRunIsABatchJobAndAPlannedStopIsNoWarning(
      String attribute, String value, String horizon) throws IOException {
    app.with(attribute, value).cache("users", 100).get(skewed(500, 5000, 1));
    Path trace = app.save(directory.resolve("app.hct"));

    JsonNode report = AnalysisJson.of("analyze", trace);

    assertThat(report.at("/streams/0/horizon").asText()).isEqualTo(horizon);
    assertThat(report.at("/streams/0/verdict").asText())
        .contains(horizon.equals("steady") ? "in the long run" : "from a cold start");
    assertThat(report.get("warnings").toString()).doesNotContain("stopped");
    assertThat(AnalysisJson.stream(trace, "--until", "1s").get("horizon").asText())
        .isEqualTo("steady");
    assertThat(AnalysisJson.stream(trace, "--horizon", "recording").get("horizon").asText())
        .isEqualTo("recording");
    Invocation.of("analyze", trace, "--horizon", "forever").assertFailed(2, "steady or recording");
  }

  @ParameterizedTest
  @ValueSource(ints = {30_000, 300_000})
  void theIdealSizeDoesNotFollowTheLengthOfTheRecording(int lookups) throws IOException {
    attachedTo(500).get(skewed(KEYS, lookups, 1));

    JsonNode stream = analyze("--size", "777,50000");

    assertThat(stream.at("/steady/idealSize/size").asInt()).isBetween(22_000, 32_000);
    assertThat(stream.at("/advice/0/size")).isEqualTo(stream.at("/steady/idealSize/size"));
    assertComesTrue(stream.at("/advice/0"));
    assertThat(stream.at("/advice/0/evidence").toString())
        .contains("Other sizes", "From a cold start");
    assertThat(
            stream
                .at("/steady/points")
                .valueStream()
                .map(point -> point.get("size") + " " + point.get("extrapolated")))
        .contains("777 false", "50000 true");
  }

  @Test
  void aCurveThatStillRisesGivesALowerBoundAndHowLongToRecord() throws IOException {
    attachedTo(500).get(skewed(5_000_000, 20_000, 1));

    JsonNode stream = analyze();

    assertThat(stream.at("/steady/idealSize/atLeast").asBoolean()).isTrue();
    assertThat(stream.at("/steady/idealSize/size").asLong())
        .isLessThanOrEqualTo(4 * stream.get("distinct").asLong());
    assertThat(stream.get("verdict").asText()).contains("at least");
    assertThat(each(stream.get("caveats"), "text"))
        .anyMatch(text -> text.matches(".*Record for about 4\\d s.*"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aWarmCacheIsNotShrunkToWhatAShortRecordingSaw(boolean entriesAreKnown) throws IOException {
    RecordedApp.Lru cache =
        attachedTo(40_000).with(Attributes.WARM, true).with(Attributes.BYTES_PER_ENTRY, 1000);
    app.setRecording(false);
    cache.get(loop(KEYS + 1, KEYS + 1));
    app.setRecording(true);
    cache.get(skewed(KEYS, 8000, 1));
    if (entriesAreKnown) {
      cache.with(Attributes.FIRST_ENTRIES, KEYS).with(Attributes.ENTRIES, KEYS);
    }

    JsonNode stream = analyze();

    assertThat(stream.get("distinct").asInt()).isLessThan(KEYS / 8);
    assertThat(stream.get("hitRateToday").asDouble()).isEqualTo(1);
    assertThat(each(stream.get("advice"), "kind")).containsExactly("keep");
  }

  @Test
  void aWarmCacheThatIsTooSmallGrowsFromWhatItReallyHits() throws IOException {
    RecordedApp.Lru cache =
        attachedTo(12_000)
            .with(Attributes.WARM, true)
            .with(Attributes.FIRST_ENTRIES, 12_000)
            .with(Attributes.ENTRIES, 12_000);
    app.setRecording(false);
    cache.get(skewed(KEYS, 300_000, 2));
    app.setRecording(true);
    cache.get(skewed(KEYS, 30_000, 1));

    JsonNode stream = analyze();

    assertThat(stream.at("/advice/0/kind").asText()).isEqualTo("grow");
    assertThat(stream.at("/advice/0/hitRateBefore")).isEqualTo(stream.get("observedHitRate"));
    assertComesTrue(stream.at("/advice/0"));
  }

  @Test
  void allGrowthTogetherFitsTheHeap() throws IOException {
    app.with(Attributes.HEAP_LIMIT_BYTES, 200 << 20).with(Attributes.HEAP_LIVE_BYTES, 50 << 20);
    attachedTo(500).with(Attributes.BYTES_PER_ENTRY, 10_000).get(skewed(KEYS, 60_000, 1));
    app.cache("orders", 500).with(Attributes.BYTES_PER_ENTRY, 10_000).get(skewed(KEYS, 30_000, 2));

    JsonNode streams =
        AnalysisJson.of("analyze", app.save(directory.resolve("app.hct"))).get("streams");

    assertThat(
            streams
                .valueStream()
                .mapToLong(stream -> -stream.at("/advice/0/bytesSaved").asLong())
                .sum())
        .isBetween(90L << 20, 100L << 20);
    assertThat(streams.valueStream())
        .allMatch(stream -> stream.at("/advice/0/evidence").toString().contains("heap has"));
    assertComesTrue(streams.at("/0/advice/0"));
  }

  @Test
  void largeEntriesWithCheapMissesAreNotWorthGrowingFor() throws IOException {
    attachedTo(500)
        .with(Attributes.BYTES_PER_ENTRY, 1 << 20)
        .missCost(Duration.ofNanos(500))
        .get(skewed(KEYS, 30_000, 1));

    JsonNode stream = analyze();

    assertThat(each(stream.get("advice"), "kind")).contains("keep").doesNotContain("grow");
    assertThat(stream.get("advice").toString()).contains("saves too little time");
  }

  @Test
  void aFewBytesAreNoReasonForALimit() throws IOException {
    attachedTo(RecordedApp.UNBOUNDED).with(Attributes.BYTES_PER_ENTRY, 74).get(loop(8, 5000));

    assertThat(each(analyze().get("advice"), "kind")).containsExactly("keep");
  }

  @Test
  void heapSavedCountsWhatExpiryLeavesInTheCache() throws IOException {
    attachedTo(1_000_000)
        .with(Attributes.BYTES_PER_ENTRY, 100_000)
        .expiring(Duration.ofSeconds(2))
        .get(LongStream.range(0, 40_000).map(i -> i % 2 == 0 ? i % 20 : 100 + i).toArray());

    JsonNode shrink = analyze().at("/advice/0");

    assertThat(shrink.get("kind").asText()).isEqualTo("shrink");
    assertThat(shrink.get("bytesSaved").asLong()).isBetween(900 * 100_000L, 1020 * 100_000L);
  }

  @Test
  void growingSoftValuesComesWithItsWarning() throws IOException {
    attachedTo(500).with(Attributes.UNMODELLED, "soft values").get(skewed(KEYS, 30_000, 1));

    JsonNode stream = analyze();

    assertThat(each(stream.get("caveats"), "kind")).contains("collected-values");
    assertThat(stream.at("/confidence/level").asText()).isEqualTo("low");
    assertThat(stream.at("/advice/0/hitRateLow").asDouble())
        .isLessThan(stream.at("/advice/0/hitRateBefore").asDouble());
  }

  @Test
  void aReplayThatIsFarOffGivesNoSizeAndInventsNoCause() throws IOException {
    attachedTo(10).with(Attributes.MAXIMUM_SIZE, 50).get(skewed(500, 20_000, 1));
    Path trace = app.save(directory.resolve("app.hct"));

    JsonNode stream = AnalysisJson.stream(trace);

    assertThat(stream.get("advice")).isEmpty();
    assertThat(stream.at("/steady/idealSize/size").isNull()).isTrue();
    assertThat(stream.at("/confidence/likelyCauses")).isEmpty();
    assertThat(Invocation.of("analyze", trace).out())
        .contains("No size can be advised", "hitcurve")
        .doesNotContain("ideal", "maximumSize");
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 7919})
  void thePageCacheIsForecastWhetherOrNotPopularPagesAreNeighbours(long stride) throws IOException {
    var longRun = new RecordedApp();
    for (RecordedApp each : List.of(app, longRun)) {
      long[] ranks = skewed(KEYS, each == app ? 20_000 : 400_000, 1);
      each.read(
          Map.of(Attributes.PATH, "/data"),
          LongStream.of(ranks).map(rank -> rank * stride % KEYS).toArray());
    }
    String sizes = "1000,6000,20000";
    Invocation rerun =
        Invocation.of(
            "simulate",
            longRun.save(directory.resolve("long.hct")),
            "--policy",
            "linux",
            "--size",
            sizes,
            "--warmup",
            "50%",
            "--json",
            "-");
    JsonNode truths = new ObjectMapper().readTree(rerun.out()).at("/streams/0/curves/0/points");

    JsonNode points = analyze("--horizon", "steady", "--size", sizes).at("/steady/points");

    for (String size : Splitter.on(',').split(sizes)) {
      assertThat(points.get(each(points, "size").indexOf(size)).get("hitRate").asDouble())
          .as(size)
          .isCloseTo(
              truths.get(each(truths, "size").indexOf(size)).get("hitRate").asDouble(),
              within(0.03));
    }
  }

  @Test
  void aHandfulOfQuickMissesIsNoReasonToGrow() throws IOException {
    attachedTo(3)
        .missCost(Duration.ofNanos(500))
        .get(loop(2, 500))
        .get(loop(4, 60))
        .get(loop(2, 500));

    assertThat(each(analyze("--horizon", "recording").get("advice"), "kind"))
        .containsExactly("keep");
  }

  @Test
  void anUncertainEntrySizeIsGivenAsItsRange() throws IOException {
    attachedTo(50)
        .with(Attributes.BYTES_PER_ENTRY, 4096)
        .with(Attributes.BYTES_PER_ENTRY_LOW, 128)
        .with(Attributes.BYTES_PER_ENTRY_HIGH, 5120)
        .get(skewed(500, 5000, 1));

    String report = Invocation.of("analyze", app.save(directory.resolve("app.hct"))).out();

    assertThat(report.replaceAll("\\s+", " "))
        .contains("Heap per entry: 128 B to 5 KiB")
        .containsPattern("KiB to [\\d.]+ MiB more heap");
  }

  /** A fifth of the lookups are for keys that never return, so a cache of any size fills. */
  @ParameterizedTest
  @CsvSource({"300, 20000", "3000, 20000", "3000, 100000"})
  void aWarmCacheFullOfDeadKeysShrinksAndLosesNoMoreThanWasSaid(int hotKeys, int lookups)
      throws IOException {
    long[] keys = skewed(hotKeys, 600_000, 1);
    Arrays.setAll(keys, i -> i % 5 == 0 ? hotKeys + 1 + i : keys[i]);
    int from = keys.length - lookups;
    RecordedApp.Lru cache =
        attachedTo(60_000)
            .with(Attributes.WARM, true)
            .with(Attributes.FIRST_ENTRIES, 60_000)
            .with(Attributes.ENTRIES, 60_000)
            .with(Attributes.BYTES_PER_ENTRY, 1000);
    app.setRecording(false);
    cache.get(Arrays.copyOf(keys, from));
    app.setRecording(true);
    cache.get(Arrays.copyOfRange(keys, from, keys.length));

    JsonNode advice = analyze().at("/advice/0");

    assertThat(advice.get("kind").asText()).as("%s", advice).isEqualTo("shrink");
    var rerun = new RecordedApp();
    rerun.setRecording(false);
    RecordedApp.Lru smaller =
        rerun.cache("users", advice.get("size").asLong()).get(Arrays.copyOf(keys, 200_000));
    assertThat(smaller.hitRateOf(Arrays.copyOfRange(keys, 200_000, keys.length)))
        .as("%s", advice)
        .isBetween(advice.get("hitRateLow").asDouble(), advice.get("hitRateHigh").asDouble());
  }
}
