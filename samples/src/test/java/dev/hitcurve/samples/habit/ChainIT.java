package dev.hitcurve.samples.habit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hitcurve.samples.harness.Hitcurve;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Follows the advice for two caches, of which the second gets the misses of the first. */
class ChainIT {
  @TempDir Path directory;

  enum Shape {
    /** The outer cache's mapping function looks up the same key. */
    LOADER,
    /** Between a miss and its put it looks up a key that four share, and at other times more. */
    MIXED,
    /** It looks both up for every request, and then fills both. */
    SIDE_BY_SIDE
  }

  @ParameterizedTest
  @CsvSource({
    "LOADER, CAFFEINE, GUAVA, recording",
    "LOADER, GUAVA, LINKED, steady",
    "MIXED, LINKED, GUAVA, recording"
  })
  void theInnerCacheHitsAsPredictedOnceBothHaveTheirAdvisedSizes(
      Shape shape, Store outer, Store inner, String horizon) throws IOException {
    JsonNode report = analyze(shape, outer, inner, horizon);
    JsonNode first = stream(report, outer).at("/advice/0");
    JsonNode second = stream(report, inner).at("/advice/0");
    JsonNode behind = stream(report, inner).get("behind");

    assertThat(stream(report, outer).get("behind").isNull()).isTrue();
    assertThat(behind.get("stream")).isEqualTo(stream(report, outer).get("name"));
    assertThat(behind.get("assumedSize")).isEqualTo(first.get("size"));
    int rounds = horizon.equals("steady") ? 20 : 1;
    double truth =
        App.drive(
            shape,
            outer.build(first.get("size").asInt()),
            inner.build(second.get("size").asInt()),
            rounds);
    assertThat(truth)
        .as("%s", second)
        .isBetween(second.get("hitRateLow").asDouble(), second.get("hitRateHigh").asDouble());
    if (rounds == 1) {
      assertThat(second.get("hitRate").asDouble()).isCloseTo(truth, within(0.02));
    }
  }

  @Test
  void cachesThatEveryRequestLooksUpAreNoChain() throws IOException {
    JsonNode report = analyze(Shape.SIDE_BY_SIDE, Store.GUAVA, Store.LINKED, "recording");

    assertThat(report.get("streams")).hasSize(2).allMatch(stream -> stream.get("behind").isNull());
  }

  private JsonNode analyze(Shape shape, Store outer, Store inner, String horizon)
      throws IOException {
    Run run =
        Launch.in(directory)
            .agent("overflow=block")
            .run(App.class, shape, outer, inner)
            .succeeded();
    Path trace = run.traceFiles().get(0);
    return Hitcurve.json(
        Hitcurve.start(
                directory,
                "analyze",
                trace,
                "--json",
                "-",
                "--horizon",
                horizon,
                "--policy",
                "lru",
                "--target",
                "75%")
            .succeeded());
  }

  private static JsonNode stream(JsonNode report, Store store) {
    String name = "Store." + store.name().toLowerCase(Locale.ROOT);
    return report
        .get("streams")
        .valueStream()
        .filter(each -> each.get("name").asText().equals(name))
        .findAny()
        .orElseThrow();
  }

  static final class App {
    public static void main(String[] args) {
      drive(
          Shape.valueOf(args[0]),
          Store.valueOf(args[1]).build(100),
          Store.valueOf(args[2]).build(300),
          1);
    }

    /** Returns the inner cache's hit rate, in the later half of the rounds. */
    static double drive(
        Shape shape, Map<Integer, Integer> outer, Map<Integer, Integer> inner, int rounds) {
      int[] keys = Habit.popularKeys(rounds * Habit.REQUESTS);
      int[] counts = new int[2];
      for (int i = 0; i < keys.length; i++) {
        int key = keys[i];
        if (i == rounds / 2 * Habit.REQUESTS) {
          counts[0] = 0;
          counts[1] = 0;
        }
        if (shape == Shape.LOADER) {
          outer.computeIfAbsent(key, missed -> fetch(inner, missed, counts));
          continue;
        }
        boolean missed = outer.get(key) == null;
        if (missed || shape == Shape.SIDE_BY_SIDE) {
          fetch(inner, -key / 4, counts);
        }
        if (missed) {
          outer.put(key, key);
        }
        if (shape == Shape.MIXED && i % 5 == 0) {
          fetch(inner, -keys[i / 5] / 8, counts);
        }
      }
      return (double) counts[1] / counts[0];
    }

    private static int fetch(Map<Integer, Integer> inner, int key, int[] counts) {
      counts[0]++;
      if (inner.get(key) == null) {
        inner.put(key, key);
      } else {
        counts[1]++;
      }
      return key;
    }
  }
}
