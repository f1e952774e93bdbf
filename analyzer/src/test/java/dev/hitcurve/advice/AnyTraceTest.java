package dev.hitcurve.advice;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hitcurve.cli.Invocation;
import dev.hitcurve.testing.AnalysisJson;
import dev.hitcurve.testing.RecordedApp;
import dev.hitcurve.trace.Attributes;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever a cache's traffic and settings, the analysis ends, and its figures agree. */
class AnyTraceTest {
  @TempDir Path directory;

  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("hitcurve.tries", 20));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theAnswerIsConsistent(long seed) throws IOException {
    var random = new SplittableRandom(seed);
    Path trace = record(random).save(directory.resolve("app.hct"));
    List<Object> options = new ArrayList<>(List.of("--policy", "lru"));
    Stream.of(
            "--horizon steady",
            "--target 0.8",
            "--budget 1MiB",
            "--size 3,150%",
            "--warmup 10%",
            "--ttl 300ms")
        .filter(option -> random.nextInt(4) == 0)
        .forEach(option -> Collections.addAll(options, (Object[]) option.split(" ")));

    JsonNode stream = AnalysisJson.stream(trace, options.toArray());

    assertThat(stream.at("/steady/points").valueStream())
        .isNotEmpty()
        .allSatisfy(point -> assertInBand(point, "low", "high", 1));
    double widest = stream.at("/confidence/level").asText().equals("high") ? 0.02 : 1;
    for (JsonNode advice : stream.get("advice")) {
      assertInBand(advice, "hitRateLow", "hitRateHigh", widest);
      assertThat(stream.at("/confidence/difference").asDouble()).isBetween(-0.05, 0.05);
      if (advice.get("kind").asText().equals("grow") && stream.hasNonNull("configuredSize")) {
        assertThat(advice.get("size").asLong())
            .isGreaterThan(stream.get("configuredSize").asLong());
        assertThat(advice.get("missesSaved").asLong()).isNotNegative();
      } else if (advice.get("kind").asText().equals("shrink")) {
        assertThat(advice.get("size").asLong())
            .isBetween(1L, stream.get("configuredSize").asLong() - 1);
      }
    }
    options.addAll(0, List.of("analyze", trace));
    assertThat(Invocation.of(options.toArray()).out())
        .contains("Summary")
        .doesNotContain("NaN", "null");
  }

  private static void assertInBand(JsonNode node, String low, String high, double widest) {
    double hitRate = node.get("hitRate").asDouble();
    assertThat(node.get(low).asDouble()).isBetween(hitRate - widest, hitRate);
    assertThat(node.get(high).asDouble()).isBetween(hitRate, hitRate + widest);
  }

  private static RecordedApp record(SplittableRandom random) throws IOException {
    var app = new RecordedApp();
    long size = random.nextInt(5) == 0 ? RecordedApp.UNBOUNDED : scaled(random, 3000) - 1;
    RecordedApp.Lru cache = app.cache("users", size);
    if (random.nextBoolean()) {
      cache
          .with(Attributes.BYTES_PER_ENTRY, scaled(random, 10_000_000))
          .missCost(Duration.ofNanos(scaled(random, 10_000_000)));
      app.with(Attributes.HEAP_LIMIT_BYTES, 1 << 28)
          .with(Attributes.HEAP_LIVE_BYTES, random.nextInt(1 << 28));
    }
    if (random.nextInt(3) == 0) {
      cache.expiring(Duration.ofMillis(scaled(random, 1_000_000)));
    }
    if (random.nextBoolean()) {
      app.with(Attributes.ATTACHED, true).setRecording(false);
      cache.with(Attributes.WARM, true).get(RecordedApp.skewed(3000, 10_000, 1));
      app.setRecording(true);
      cache
          .with(Attributes.FIRST_ENTRIES, cache.entries())
          .with(Attributes.ENTRIES, cache.entries());
    }
    for (int phase = random.nextInt(3); phase >= 0; phase--) {
      int keys = scaled(random, 3000);
      int lookups = 2 * scaled(random, 30) * scaled(random, 100) + random.nextInt(300);
      switch (random.nextInt(4)) {
        case 0 -> cache.get(RecordedApp.loop(keys, lookups));
        case 1 -> cache.get(random.longs(lookups, 0, keys).toArray());
        case 2 -> {
          for (long key : RecordedApp.skewed(keys, lookups, phase)) {
            cache.peek(key);
          }
        }
        default -> cache.get(RecordedApp.skewed(keys, lookups, phase));
      }
    }
    return app;
  }

  /** From 1 up, over all orders of magnitude. */
  private static int scaled(SplittableRandom random, int most) {
    return (int) Math.pow(most, Math.sqrt(random.nextDouble()));
  }
}
