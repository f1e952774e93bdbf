package dev.hitcurve.advice.watch;

import static dev.hitcurve.testing.RecordedApp.loop;
import static dev.hitcurve.testing.RecordedApp.skewed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hitcurve.advice.live.LiveAdvice;
import dev.hitcurve.advice.live.LiveAdvice.Kind;
import dev.hitcurve.advice.live.LookupCounts;
import dev.hitcurve.advice.live.Standing;
import dev.hitcurve.input.LoadOptions;
import dev.hitcurve.input.TraceLoader;
import dev.hitcurve.library.Policies;
import dev.hitcurve.model.Trace;
import dev.hitcurve.model.step.Spill;
import dev.hitcurve.replay.Simulator;
import dev.hitcurve.replay.live.Factors;
import dev.hitcurve.replay.play.Conditions;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.testing.RecordedApp;
import dev.hitcurve.trace.Attributes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LivePredictionTest {
  private static final int TWICE = Factors.ALL.indexOf(2.0);
  private static final int FOUR_TIMES = Factors.ALL.indexOf(4.0);

  @TempDir Path folder;

  @Test
  void lruIsExactAtEveryFactorThoughKeysAreForgotten() throws IOException {
    long[] keys = skewed(5_000_000, 100_000, 1);
    var app = new RunningApp(folder);
    RunningApp.Lru cache = app.cache("users", 400);
    var watching = new Watching(folder);
    for (int from = 0; from < keys.length; from += 10_000) {
      cache.get(Arrays.copyOfRange(keys, from, from + 9_000));
      app.spill();
      watching.look();
      cache.get(Arrays.copyOfRange(keys, from + 9_000, from + 10_000));
      app.endSecond();
    }
    LookupCounts total = watching.only().total();

    assertThat(total.lookups()).isEqualTo(keys.length);
    assertThat(total.misses()).isEqualTo(cache.misses);
    for (int factor = 0; factor < Factors.COUNT; factor++) {
      assertThat(total.predictedMisses(factor))
          .isEqualTo((double) RunningApp.missesOf((int) (400 * Factors.ALL.get(factor)), keys));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "caffeine,",
    "guava,",
    "fifo,",
    "ehcache,",
    "lfu,",
    "cache2k,",
    "h2,",
    "lru,2",
    "caffeine,2"
  })
  void everyPolicyHitsAsInAReplayOfTheWholeTrace(String policy, Integer seconds)
      throws IOException {
    var app = new RecordedApp();
    RecordedApp.Lru cache = app.cache("users", 300).with(Attributes.POLICY, policy);
    (seconds == null ? cache : cache.expiring(Duration.ofSeconds(seconds)))
        .get(skewed(200_000, 25_000, 2));
    Path file = app.save(folder.resolve("app.hct"));

    CacheFigures live = new Watching(file).only();

    try (var spill = Spill.forThisHeap()) {
      Trace trace =
          TraceLoader.load(new Watching(file).windowOnceRead(), LoadOptions.everything(), spill);
      var simulator = new Simulator(trace.streams().get(0), Conditions.AS_RECORDED);
      for (int factor = 0; factor < Factors.COUNT; factor++) {
        Capacity size = Capacity.entries((long) (300 * Factors.ALL.get(factor)));
        assertThat(live.hitRateAt(factor))
            .as("%s", size)
            .isCloseTo(simulator.hitRate(Policies.parse(policy), size), within(0.01));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0.05, 256000000", "1, 4000000"})
  void aSampleIsScaledToAllKeysWhoeverDrewIt(double recorded, long heapBytes) throws IOException {
    long[] keys = skewed(2_000_000, 300_000, 3);
    var app = new RunningApp(folder, "app", 1, recorded);
    RunningApp.Lru cache = app.cache("users", 8000);
    cache.getOver(30, keys);

    CacheFigures figures = new Watching(folder, 100, heapBytes).only();

    assertThat(figures.prospects().sampleRate()).isLessThan(0.2);
    assertThat(figures.total().lookups()).isEqualTo(keys.length);
    assertThat(figures.total().misses()).isEqualTo(cache.misses);
    assertThat(figures.total().predictedMisses(FOUR_TIMES))
        .isCloseTo((double) RunningApp.missesOf(32_000, keys), within(0.01 * keys.length));
  }

  @Test
  void aPopularKeyThatAlwaysMissesIsCountedAtEverySizeThoughItIsNotInTheSample()
      throws IOException {
    var app = new RunningApp(folder, "app", 1, 0.1);
    RunningApp.Lru cache = app.cache("users", 2000);
    for (int second = 0; second < 10; second++) {
      for (long key : loop(3000, 3000)) {
        cache.get(key);
        cache.getAbsent(5_000_000);
      }
      app.endSecond();
    }

    assertThat(new Watching(folder).only().hitRateAt(TWICE)).isCloseTo(0.5, within(0.04));
  }

  @Test
  void factorsSettleAsTheyFillAndTheAdviceFirmsUp() throws IOException {
    var app = new RunningApp(folder);
    RunningApp.Lru cache = app.cache("users", 2000);
    var watching = new Watching(folder);
    cache.getOver(6, loop(7000, 6000));
    CacheFigures early = watching.only();
    cache.getOver(20, loop(7000, 70_000));
    CacheFigures late = watching.only();

    assertThat(early.standing(Factors.TODAY)).isEqualTo(Standing.SETTLED);
    assertThat(early.standing(FOUR_TIMES)).isEqualTo(Standing.SETTLING);
    assertThat(early.prospects().advice()).isEqualTo(new LiveAdvice(Kind.SETTLING, null));
    assertThat(late.prospects().standings()).containsOnly(Standing.SETTLED);
    assertThat(late.prospects().advice()).isEqualTo(new LiveAdvice(Kind.GROW, 8000L));
    assertThat(List.of(late.hitRateAt(TWICE), late.hitRateAt(FOUR_TIMES)))
        .containsExactly(0.0, 1.0);
    assertThat(late.lookupsPerSecond()).isCloseTo(3500, within(1.0));
  }

  @Test
  void aResizedCacheIsJudgedAtItsNewSize() throws IOException {
    var app = new RunningApp(folder);
    RunningApp.Lru cache = app.cache("users", 1000);
    var watching = new Watching(folder);
    cache.getOver(10, loop(3000, 30_000));
    assertThat(watching.only().hitRateAt(TWICE)).isZero();
    cache.resize(2000);
    cache.getOver(10, loop(3000, 30_000));

    assertThat(watching.only().hitRateAt(TWICE)).isOne();
    assertThat(watching.only().prospects().size()).isEqualTo(Capacity.entries(2000));
  }

  @ParameterizedTest
  @CsvSource({
    "100000, 1, lru, 1e12, SHRINK, 3800",
    "3500, 1, lru, 1e12, KEEP, 3500",
    "400, 1, lru, 1e12, GROW_AT_LEAST, 3200",
    "200, 1, lru, 1e12, BEYOND_REACH,",
    "1000, 1, lru, 1e5, KEEP_FOR_HEAP, 1000",
    "2000, 0.01, lru, 1e12, SAMPLE_TOO_THIN,",
    "2000, 1, mru, 1e12, DISAGREES,"
  })
  void advisesOrSaysWhyNot(
      int size, double sample, String policy, String heap, Kind kind, Long advised)
      throws IOException {
    var app = new RunningApp(folder, "app", 1, sample);
    app.with(Attributes.HEAP_LIMIT_BYTES, heap);
    app.cache("users", size)
        .with(Attributes.POLICY, policy)
        .with(Attributes.BYTES_PER_ENTRY, 1000)
        .getOver(40, loop(3000, 120_000));

    assertThat(new Watching(folder).only().prospects().advice())
        .isEqualTo(new LiveAdvice(kind, advised));
  }

  @Test
  void aDependencysSmallCacheIsNotToldToShrink() throws IOException {
    new RunningApp(folder)
        .cache("types", 1000)
        .with(Attributes.DEPENDENCY, "tiny.jar")
        .getOver(40, loop(30, 12_000));

    assertThat(new Watching(folder).only().prospects().advice().kind())
        .isEqualTo(Kind.OF_A_DEPENDENCY);
  }

  @Test
  void whatAWarmCacheAlreadyHeldIsNoMissAtALargerSize() throws IOException {
    var app = new RunningApp(folder);
    RunningApp.Lru cache = app.cache("users", 4000);
    cache.getOver(1, loop(3000, 3000));
    Path first = app.file();
    app.roll();
    Files.delete(first);
    cache.getOver(1, loop(3000, 3000));

    LookupCounts total = new Watching(folder).only().total();

    assertThat(total.lookups()).isEqualTo(3000);
    assertThat(total.predictedMisses(TWICE)).isZero();
  }

  @Test
  void whatAWarmCacheAlreadyHeldExpiresWhenItReallyDoes() throws IOException {
    var app = new RunningApp(folder);
    RunningApp.Lru cache = app.cache("users", 4000).expiring(Duration.ofSeconds(10));
    cache.getOver(7, loop(500, 7000));
    Path first = app.file();
    app.roll();
    Files.delete(first);
    cache.getOver(6, loop(500, 6000));

    CacheFigures figures = new Watching(folder).only();

    assertThat(figures.total().misses()).isEqualTo(500);
    assertThat(figures.total().predictedMisses(TWICE)).isEqualTo(500);
  }

  @Test
  void aCacheThatStillGrowsDoesNotSettleByBeingThinned() throws IOException {
    var app = new RunningApp(folder);
    RunningApp.Lru cache = app.cache("users", 1_000_000);
    var watching = new Watching(folder, 100, 4 << 20);
    for (int second = 0; second < 20; second++) {
      cache.getOver(1, LongStream.range(3000L * second, 3000L * (second + 1)).toArray());
      assertThat(watching.only().prospects().standings()).containsOnly(Standing.SETTLING);
    }
    assertThat(watching.only().prospects().sampleRate()).isLessThan(0.2);
  }
}
