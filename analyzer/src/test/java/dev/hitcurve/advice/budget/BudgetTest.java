package dev.hitcurve.advice.budget;

import static dev.hitcurve.testing.AnalysisJson.each;
import static dev.hitcurve.testing.RecordedApp.loop;
import static dev.hitcurve.testing.RecordedApp.skewed;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Lists;
import dev.hitcurve.cli.Invocation;
import dev.hitcurve.testing.AnalysisJson;
import dev.hitcurve.testing.RecordedApp;
import dev.hitcurve.trace.Attributes;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BudgetTest {
  @TempDir Path directory;

  @Property(tries = 200, seed = "1")
  void theKnapsackEqualsTryingEveryCombination(
      @ForAll long seed, @ForAll @IntRange(max = 200) int limit) {
    var random = new SplittableRandom(seed);
    List<List<Knapsack.Option>> groups =
        Stream.generate(
                () ->
                    IntStream.range(0, 5)
                        .mapToObj(
                            i ->
                                new Knapsack.Option(
                                    i == 0 ? 0 : random.nextInt(100), random.nextInt(100)))
                        .toList())
            .limit(4)
            .toList();
    List<Integer> indices = Knapsack.solve(groups, limit);
    List<Knapsack.Option> chosen =
        IntStream.range(0, groups.size()).mapToObj(i -> groups.get(i).get(indices.get(i))).toList();
    assertThat(cost(chosen)).isLessThanOrEqualTo(limit);
    assertThat(value(chosen))
        .isEqualTo(
            Lists.cartesianProduct(groups).stream()
                .filter(options -> cost(options) <= limit)
                .mapToDouble(BudgetTest::value)
                .max()
                .orElseThrow());
  }

  /** The loop gains nothing up to 999 entries, so following the steepest slope would starve it. */
  @ParameterizedTest
  @CsvSource({"120000, 1000, 200", "99900, 0, 999"})
  void aCliffGetsAllItNeedsOrNothing(long budget, int forLoop, int forSkewed) throws IOException {
    var app = new RecordedApp();
    app.cache("loop", 10)
        .missCost(Duration.ofMillis(1))
        .with(Attributes.BYTES_PER_ENTRY, 100)
        .get(loop(1000, 20_000));
    app.cache("skewed", 10)
        .missCost(Duration.ofMillis(1))
        .with(Attributes.BYTES_PER_ENTRY, 100)
        .get(skewed(5000, 20_000, 1));
    JsonNode split =
        AnalysisJson.of("analyze", app.save(directory.resolve("app.hct")), "--budget", budget)
            .at("/traces/0/budget");
    assertThat(each(split.get("shares"), "stream")).containsExactly("loop", "skewed");
    assertThat(split.at("/shares/0/size").asInt()).isEqualTo(forLoop);
    assertThat(split.at("/shares/1/size").asInt()).isBetween(forSkewed - 3, forSkewed);
  }

  @Test
  void memoryGoesWhereMissesCostMostAndUnknownsAreNamed() throws IOException {
    var app = new RecordedApp();
    app.cache("users", 10).get(loop(100, 5000));
    app.read(
        Map.of(Attributes.PATH, "/data"), new SplittableRandom(1).longs(5000, 0, 100).toArray());
    Path trace = app.save(directory.resolve("app.hct"));

    JsonNode unknown =
        AnalysisJson.of("analyze", trace, "--budget", "400KiB").at("/traces/0/budget");
    assertThat(unknown.at("/leftOut/0").asText()).isEqualTo("users");
    assertThat(each(unknown.get("shares"), "missCostAssumed")).containsExactly("true");
    for (Map.Entry<String, Integer> costAndSize :
        Map.of("users=10ms", 100, "users=1us", 0).entrySet()) {
      JsonNode split =
          AnalysisJson.of(
                  "analyze",
                  trace,
                  "--budget",
                  "400KiB",
                  "--entry-size",
                  "users=4KiB",
                  "--miss-cost",
                  costAndSize.getKey())
              .at("/traces/0/budget");
      assertThat(split.at("/shares/0/size").asInt()).isEqualTo(costAndSize.getValue());
      assertThat(split.get("usedBytes").asInt()).isBetween(380 << 10, 400 << 10);
    }
    Invocation.of("analyze", trace, "--miss-cost", "user=1ms")
        .assertFailed(2, "no stream named 'user'");
    Invocation.of("analyze", trace, "--entry-size", "users=0").assertFailed(2, "more than 0");
  }

  private static long cost(List<Knapsack.Option> options) {
    return options.stream().mapToLong(Knapsack.Option::cost).sum();
  }

  private static double value(List<Knapsack.Option> options) {
    return options.stream().mapToDouble(Knapsack.Option::value).sum();
  }
}
