package dev.hitcurve.advice.period;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hitcurve.cli.Invocation;
import dev.hitcurve.testing.AnalysisJson;
import dev.hitcurve.testing.RecordedApp;
import dev.hitcurve.trace.Attributes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NeedOverTimeTest {
  private static final int HOURLY = 4_000;
  private static final int BUSY_HOUR = 14;

  @TempDir Path directory;

  @Test
  void theAdviceIsForTheBusyHourThoughTheAverageNeedsLess() throws IOException {
    Path trace = day(130);
    JsonNode stream = AnalysisJson.stream(trace);
    JsonNode busy = stream.at("/needOverTime/busy");
    long size = busy.get("size").asLong();

    assertThat(busy.get("label").asText()).isEqualTo("14:00 to 15:00 UTC");
    assertThat(stream.at("/needOverTime/periods")).hasSize(24);
    assertThat(stream.at("/needOverTime/periods/5/size").asLong()).isBetween(100L, 130L);
    // A real cache of that size meets the goal in that hour, and a smaller one does not.
    double ceiling = busyHitRate(RecordedApp.UNBOUNDED);
    assertThat(busy.get("hitRate").asDouble()).isCloseTo(busyHitRate(size), within(0.001));
    assertThat(busy.get("hitRateToday").asDouble()).isCloseTo(busyHitRate(130), within(0.001));
    assertThat(busyHitRate(size)).isGreaterThanOrEqualTo(ceiling - 0.01);
    assertThat(busyHitRate(size * 9 / 10)).isLessThan(ceiling - 0.01);

    assertThat(stream.at("/advice/0/kind").asText()).isEqualTo("grow");
    assertThat(stream.at("/advice/0/size").asLong()).isBetween(size, size * 5 / 4);
    assertThat(AnalysisJson.stream(trace, "--horizon", "recording").at("/advice/0/kind").asText())
        .isEqualTo("keep");
    assertThat(Invocation.asTyped("analyze", trace).out())
        .contains("Over time", "The busy period, 14:00 to 15:00 UTC");
    assertThat(Invocation.of("analyze", trace, "--full").out()).containsPattern("14:00 .* busy");
  }

  @Test
  void aLargeCacheShrinksNoFurtherThanTheBusyHourAllows() throws IOException {

    JsonNode advice = AnalysisJson.stream(day(100_000)).at("/advice/0");
    assertThat(advice.get("kind").asText()).isEqualTo("shrink");
    assertThat(busyHitRate(advice.get("size").asLong()))
        .isGreaterThan(busyHitRate(RecordedApp.UNBOUNDED) - 0.0125);
  }

  @Test
  void steadyTrafficHasNoBusyPeriodThoughItKeepsMeetingNewKeys() throws IOException {
    var app = new RecordedApp();
    app.setHourly(20_000);
    app.cache("users", 1_000).get(RecordedApp.skewed(100_000, 80_000, 1));
    JsonNode need =
        AnalysisJson.stream(app.save(directory.resolve("steady.hct"))).get("needOverTime");

    assertThat(need.get("busy").isNull()).isTrue();
    assertThat(AnalysisJson.each(need.get("periods"), "atLeast")).containsOnly("true");
  }

  @Test
  void chanceMakesNoBusyPeriod() throws IOException {
    var app = new RecordedApp();
    RecordedApp.Lru cache = app.cache("users", 100);
    var random = new SplittableRandom(3);
    for (int hour = 0; hour < 48; hour++) {
      int lookups = hour % 2 == 0 ? 2_000 : 400;
      app.setHourly(lookups);
      // The rare keys get about the one point that a size may lose.
      cache.get(
          LongStream.range(0, lookups)
              .map(i -> random.nextInt(random.nextInt(70) == 0 ? 200 : 10))
              .toArray());
    }
    JsonNode need =
        AnalysisJson.stream(app.save(directory.resolve("even.hct"))).get("needOverTime");

    assertThat(
            need.at("/periods")
                .valueStream()
                .skip(24)
                .mapToLong(period -> period.get("size").asLong())
                .summaryStatistics())
        .matches(sizes -> sizes.getMax() > 2 * sizes.getMin());
    assertThat(need.get("busy").isNull()).isTrue();
  }

  @Test
  void minutesOfTrafficShowNone() throws IOException {
    var app = new RecordedApp();
    app.cache("users", 100).get(RecordedApp.loop(50, 10_000));

    assertThat(
            AnalysisJson.stream(app.save(directory.resolve("short.hct")))
                .get("needOverTime")
                .isNull())
        .isTrue();
  }

  private Path day(long size) throws IOException {
    var app = new RecordedApp();
    app.setHourly(HOURLY);
    RecordedApp.Lru cache = app.cache("users", size).with(Attributes.BYTES_PER_ENTRY, 100_000);
    for (int hour = 0; hour < 24; hour++) {
      cache.get(keys(hour));
    }
    return app.save(directory.resolve(size + ".hct"));
  }

  private static double busyHitRate(long size) throws IOException {
    RecordedApp.Lru cache = new RecordedApp().cache("users", size);
    return cache.get(keys(BUSY_HOUR - 1)).hitRateOf(keys(BUSY_HOUR));
  }

  /**
   * 100 keys all day, and some that come once. In the busy hour a seventh of the lookups are for
   * 300 others.
   */
  private static long[] keys(int hour) {
    var random = new SplittableRandom(hour);
    return LongStream.range(0, HOURLY)
        .map(
            i ->
                hour == BUSY_HOUR && random.nextInt(7) == 0
                    ? 100 + random.nextInt(300)
                    : random.nextInt(100))
        .map(key -> random.nextInt(30) == 0 ? random.nextLong() : key)
        .toArray();
  }
}
