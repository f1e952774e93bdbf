package dev.hitcurve.advice;

import static dev.hitcurve.testing.AnalysisJson.each;
import static dev.hitcurve.testing.RecordedApp.loop;
import static dev.hitcurve.testing.RecordedApp.skewed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.hitcurve.testing.AnalysisJson;
import dev.hitcurve.testing.RecordedApp;
import dev.hitcurve.trace.Attributes;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where it can, a test follows the advice and holds the promised hit rate to a real rerun. */
class AdviceTest {
  private static final long[] SKEWED = skewed(2000, 20_000, 1);

  @TempDir Path directory;

  private interface Use {
    void of(RecordedApp.Lru cache) throws IOException;
  }

  private JsonNode run(long size, Use use, Object... options) throws IOException {
    var app = new RecordedApp();
    use.of(app.cache("users", size));
    return AnalysisJson.stream(app.save(directory.resolve("app.hct")), options);
  }

  private static JsonNode advice(JsonNode stream, String kind) {
    assertThat(each(stream.get("advice"), "kind")).contains(kind);
    return stream.get("advice").get(each(stream.get("advice"), "kind").indexOf(kind));
  }

  @ParameterizedTest
  @CsvSource({
    "100, grow, Too small",
    "10000, shrink, Larger than",
    "9223372036854775807, bound, Today it has no size limit"
  })
  void followingTheAdviceGivesThePromisedHitRateAndEndsIt(long size, String kind, String verdict)
      throws IOException {
    JsonNode before =
        run(size, cache -> cache.with(Attributes.BYTES_PER_ENTRY, 10_000).get(SKEWED));
    JsonNode advice = advice(before, kind);
    assertThat(before.get("verdict").asText()).startsWith(verdict);
    assertThat(advice.get("size")).isEqualTo(before.at("/idealSize/size"));
    assertThat(advice.get("paste").asText()).matches("maximumSize\\(1_\\d{3}\\)");

    JsonNode after =
        run(
            Long.parseLong(advice.get("paste").asText().replaceAll("\\D", "")),
            cache -> cache.get(SKEWED));
    assertThat(after.get("observedHitRate")).isEqualTo(advice.get("hitRate"));
    assertThat(each(after.get("advice"), "kind")).containsExactly("keep");
    assertThat(after.get("verdict").asText()).startsWith("The right size");
  }

  @Test
  void savingsComeFromTheRecordedCosts() throws IOException {
    JsonNode stream =
        run(
            100,
            cache ->
                cache
                    .missCost(Duration.ofNanos(2000))
                    .with(Attributes.BYTES_PER_ENTRY, 300)
                    .get(SKEWED));
    JsonNode grow = advice(stream, "grow");
    long misses = stream.at("/today/misses").asLong() - stream.at("/idealSize/misses").asLong();
    assertThat(grow.get("missesSaved").asLong()).isEqualTo(misses);
    assertThat(grow.get("nanosSaved").asLong()).isEqualTo(2000 * misses);
    assertThat(grow.get("bytesSaved").asLong()).isEqualTo(300 * (100 - grow.get("size").asLong()));
  }

  @Test
  void shrinkingNeverMultipliesTheMisses() throws IOException {
    JsonNode stream =
        run(
            10_000,
            cache ->
                cache
                    .with(Attributes.BYTES_PER_ENTRY, 1 << 20)
                    .get(LongStream.range(1000, 1020).toArray())
                    .get(skewed(200, 100_000, 1)));
    JsonNode shrink = advice(stream, "shrink");
    assertThat(stream.at("/idealSize/misses").asInt())
        .isGreaterThan(5 * stream.at("/today/misses").asInt());
    assertThat(shrink.get("size")).isEqualTo(stream.at("/landmarks/leastMemory/size"));
    assertThat(shrink.get("missesSaved").asInt()).isBetween(-2, 0);
  }

  @Test
  void aCacheWhoseKeysNeverComeBackShouldGo() throws IOException {
    assertThat(each(run(100, cache -> cache.get(loop(5000, 5000))).get("advice"), "kind"))
        .containsExactly("remove");
  }

  @Test
  void aStrayHitMakesNeitherAScanNorAWiderCliffOfALoop() throws IOException {
    JsonNode stream =
        run(800, cache -> cache.get(loop(1000, 3000)).get(999, 100).get(loop(1000, 17_000)));
    assertThat(each(stream.get("advice"), "kind")).doesNotContain("bypass-scans");
    assertThat(stream.at("/landmarks/cliffs/0/foot/size").asInt()).isBetween(985, 999);
  }

  @Test
  void aHandfulOfLookupsGetsNoAdvice() throws IOException {
    JsonNode stream = run(100, cache -> cache.get(1, 2, 3));
    assertThat(stream.get("advice")).isEmpty();
    assertThat(stream.get("verdict").asText()).startsWith("Too few lookups to judge");
  }

  @Test
  void aCliffIsFoundWhereEachSizeIsAReplay() throws IOException {
    long[] hot = skewed(300, 40_000, 1);
    long[] keys =
        LongStream.range(0, hot.length)
            .map(i -> i % 4 == 0 ? 1000 + i / 4 % 1200 : hot[(int) i])
            .toArray();
    JsonNode cliffs =
        run(1000, cache -> cache.expiring(Duration.ofDays(1)).get(keys)).at("/landmarks/cliffs");
    assertThat(each(cliffs, "ahead")).containsExactly("true");
    assertThat(cliffs.at("/0/top/size").asInt()).isBetween(1480, 1575);
  }

  @Test
  void aLoopHasACliffAndNoKneeAndGetsHeadroom() throws IOException {
    JsonNode stream = run(800, cache -> cache.get(loop(1000, 20_000)));
    JsonNode cliffs = stream.at("/landmarks/cliffs");
    assertThat(each(cliffs, "ahead")).containsExactly("true");
    assertThat(cliffs.at("/0/foot/size").asInt()).isBetween(985, 999);
    assertThat(cliffs.at("/0/top/size").asInt()).isEqualTo(1000);
    assertThat(stream.at("/landmarks/knee").isNull()).isTrue();
    assertThat(stream.at("/idealSize/size").asInt()).isEqualTo(1000);
    assertThat(advice(stream, "grow").get("size").asInt()).isEqualTo(1100);
    assertThat(advice(stream, "change-policy").get("hitRate").asDouble()).isGreaterThan(0.6);
  }

  @Test
  void theKneeIsWhereTheHotKeysFitAndSmoothCurvesHaveNoCliffs() throws IOException {
    var random = new SplittableRandom(1);
    long[] keys =
        LongStream.range(0, 40_000)
            .map(i -> random.nextInt(10) > 0 ? random.nextInt(100) : 100 + random.nextInt(2000))
            .toArray();
    JsonNode landmarks = run(10, cache -> cache.get(keys)).get("landmarks");
    assertThat(landmarks.at("/knee/size").asInt()).isBetween(100, 200);
    assertThat(landmarks.get("cliffs")).isEmpty();
  }

  @Test
  void aTargetGetsItsSmallestSizeOrTheReasonForNone() throws IOException {
    JsonNode stream = run(100, cache -> cache.get(SKEWED), "--target", "0.7");
    long size = stream.at("/landmarks/target/size").asLong();
    assertThat(run(size, cache -> cache.get(SKEWED)).get("observedHitRate").asDouble())
        .isGreaterThanOrEqualTo(0.7);
    assertThat(run(size - 1, cache -> cache.get(SKEWED)).get("observedHitRate").asDouble())
        .isLessThan(0.7);

    JsonNode tooHigh = run(100, cache -> cache.get(loop(200, 2000)), "--target", "0.95");
    assertThat(tooHigh.at("/landmarks/target/reason").asText())
        .isEqualTo(
            "No size reaches 95.0%: 10.0% of lookups are for a key that was never loaded before.");
    assertThat(advice(tooHigh, "grow").get("hitRate").asDouble()).isEqualTo(0.9);
  }

  @Test
  void expiryIsNamedAsTheLimitWhenSizeIsNot() throws IOException {
    JsonNode stream =
        run(120, cache -> cache.expiring(Duration.ofMillis(250)).get(loop(100, 6000)));
    JsonNode advice = stream.at("/advice/0");
    assertThat(stream.get("verdict").asText()).startsWith("Limited by expiry");
    assertThat(advice.get("paste").asText()).isEqualTo("expireAfterWrite(Duration.ofSeconds(1))");
    assertThat(
            run(120, cache -> cache.expiring(Duration.ofSeconds(1)).get(loop(100, 6000)))
                .get("observedHitRate"))
        .isEqualTo(advice.get("hitRate"));
    assertThat(
            stream
                .at("/expiryTable/rows")
                .valueStream()
                .map(row -> Math.round(6000 * (1 - row.get("ceiling").asDouble()))))
        .containsExactly(3000L, 2000L, 1200L, 600L, 300L, 100L);
  }

  @Test
  void aScanIsFoundAndKeepingItOutGainsWhatWasPromised() throws IOException {
    Function<Boolean, Use> traffic =
        scansLoad ->
            cache -> {
              for (int round = 1; round <= 10; round++) {
                cache.get(new SplittableRandom(round).longs(3000, 0, 400).toArray());
                for (long key = round * 1000L; key < round * 1000L + 800; key++) {
                  if (scansLoad) {
                    cache.get(key);
                  } else {
                    cache.peek(key);
                  }
                }
              }
            };
    JsonNode advice = advice(run(500, traffic.apply(true)), "bypass-scans");
    JsonNode cured = run(500, traffic.apply(false));
    assertThat(advice.get("evidence").toString()).contains("10 bursts");
    assertThat(advice.get("hitRate").asDouble())
        .isGreaterThan(advice.get("hitRateBefore").asDouble() + 0.05)
        .isCloseTo(cured.get("observedHitRate").asDouble(), within(0.02));
    assertThat(each(cured.get("advice"), "kind")).doesNotContain("bypass-scans");
  }

  @Test
  void aDependencysCacheGetsNoAdviceThatTakesAnEditOfItsSource() throws IOException {
    Use use =
        cache -> {
          cache.get(SKEWED);
          for (long key : loop(50, 5000)) {
            cache.peek(-1 - key);
          }
        };
    assertThat(each(run(100, use).get("advice"), "kind")).contains("fill-lookups", "grow");
    JsonNode inside = run(100, cache -> use.of(cache.with(Attributes.DEPENDENCY, "tiny.jar")));
    assertThat(each(inside.get("advice"), "kind")).containsExactly("grow");
  }

  @Test
  void aCacheThatIsNeverFilledShouldBeFilledNotRemoved() throws IOException {
    JsonNode stream =
        run(
            100,
            cache -> {
              for (long key : loop(50, 5000)) {
                cache.peek(key);
              }
            });
    assertThat(each(stream.get("advice"), "kind")).containsExactly("fill-lookups");
    assertThat(stream.at("/advice/0/hitRate").asDouble()).isEqualTo(0.99);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "guava | maximumSize(1_100)",
        "ehcache | heap(1_100, EntryUnit.ENTRIES)",
        "linkedhashmap | return size() > 1_100; // in removeEldestEntry",
        "jcache | null"
      })
  void theLineToPasteIsInTheLibrarysOwnTerms(String library, String line) throws IOException {
    assertThat(
            advice(
                    run(
                        800,
                        cache -> cache.with(Attributes.LIBRARY, library).get(loop(1000, 5000))),
                    "grow")
                .get("paste")
                .asText())
        .isEqualTo(line);
  }

  @ParameterizedTest
  @ValueSource(longs = {600_000, 600_500})
  void aSpringSpecKeepsTheExpiryAndCaffeineAcceptsIt(long millis) throws IOException {
    JsonNode stream =
        run(
            800,
            cache ->
                cache
                    .with(Attributes.NAMED_BY, "spring")
                    .expiring(Duration.ofMillis(millis))
                    .get(loop(1000, 5000)));
    String line = advice(stream, "grow").get("springSpec").asText();
    assertThat(line).startsWith("spring.cache.caffeine.spec=");
    var policy = Caffeine.from(line.substring(line.indexOf('=') + 1)).build().policy();
    assertThat(policy.eviction().orElseThrow().getMaximum()).isEqualTo(1100);
    assertThat(policy.expireAfterWrite().orElseThrow().getExpiresAfter()).hasMillis(millis);
  }
}
