package dev.hitcurve.advice.steady;

import static dev.hitcurve.testing.RecordedApp.loop;
import static dev.hitcurve.testing.RecordedApp.skewed;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.cli.Invocation;
import dev.hitcurve.input.LoadOptions;
import dev.hitcurve.input.TraceLoader;
import dev.hitcurve.input.TraceSource;
import dev.hitcurve.library.Policies;
import dev.hitcurve.model.References;
import dev.hitcurve.model.step.Spill;
import dev.hitcurve.replay.Simulator;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.play.Conditions;
import dev.hitcurve.replay.play.Warmup;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.testing.PublicTraces;
import dev.hitcurve.testing.Script;
import dev.hitcurve.testing.ZipfSource;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Outcome;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The truth is the last half of a long replay of the same traffic. */
class ForecastTest {
  private static final Conditions LAST_HALF =
      Conditions.AS_RECORDED.withWarmup(new Warmup(50, Warmup.Unit.PERCENT));
  private static final double[] TIMES_THE_KEYS_SEEN = {0.25, 1, 2, 4};

  private record Trial(Band band, double truth) {
    double error() {
      return Math.abs(band.hitRate() - truth);
    }

    boolean isInsideBand() {
      return band.low() <= truth && truth <= band.high();
    }
  }

  private static List<Trial> trials(
      References start, References whole, String policy, Expiry expiry, boolean weighted) {
    var recorded = new Simulator(start, Conditions.AS_RECORDED.withExpiry(expiry));
    var later = new Simulator(whole, LAST_HALF.withExpiry(expiry));
    Capacity seen = recorded.everything(weighted);
    try (var forecast = new Forecast(recorded)) {
      return DoubleStream.of(TIMES_THE_KEYS_SEEN)
          .mapToObj(factor -> seen.withLimit((long) (factor * (double) seen.limit())))
          .map(
              size ->
                  new Trial(
                      forecast.at(Policies.parse(policy), size),
                      later.hitRate(Policies.parse(policy), size)))
          .toList();
    }
  }

  private static References load(TraceSource source, double sample) {
    LoadOptions options =
        LoadOptions.everything().withSample(sample, LoadOptions.maxKeysForThisHeap());
    return TraceLoader.load(source, options, Spill.forThisHeap()).streams().get(0);
  }

  private static void assertClose(List<Trial> trials) {
    assertThat(trials).allMatch(trial -> trial.error() < 0.03);
    assertThat(trials.stream().mapToDouble(Trial::error).average().orElseThrow())
        .as("%s", trials)
        .isLessThan(0.01);
    assertThat(trials.stream().filter(Trial::isInsideBand).count())
        .as("%s", trials)
        .isGreaterThanOrEqualTo(Math.round(0.9 * trials.size()));
  }

  @Test
  void unchangingLoadsArePredictedFromShortAndLongRecordingsWithNarrowBands() {
    List<Trial> trials = new ArrayList<>();
    for (double skew : new double[] {0.6, 0.9, 1.1}) {
      References whole = load(new ZipfSource(100_000, skew, 3_000_000, 1), 1);
      for (int length : new int[] {30_000, 150_000}) {
        trials.addAll(
            trials(
                load(new ZipfSource(100_000, skew, length, 2), 1),
                whole,
                "lru",
                Expiry.NONE,
                false));
      }
    }

    assertClose(trials);
    assertThat(
            trials.stream()
                .mapToDouble(trial -> trial.band().error())
                .sorted()
                .toArray()[trials.size() / 2])
        .isLessThan(0.02);
  }

  @Test
  void soAreOtherPolicies() {
    References start = load(new ZipfSource(30_000, 0.9, 30_000, 2), 1);
    References whole = load(new ZipfSource(30_000, 0.9, 1_000_000, 1), 1);

    assertClose(
        Stream.of("fifo", "s3fifo", "caffeine", "guava")
            .flatMap(policy -> trials(start, whole, policy, Expiry.NONE, false).stream())
            .toList());
  }

  @Test
  void soIsASample() {
    assertClose(
        trials(
            load(new ZipfSource(200_000, 0.8, 300_000, 2), 0.1),
            load(new ZipfSource(200_000, 0.8, 4_000_000, 1), 1),
            "lru",
            Expiry.NONE,
            false));
  }

  @Test
  void soAreWeightsRemovalsAndAnExpiryLongerThanTheRecording() {
    IntFunction<References> traffic =
        lookups -> {
          var script = new Script().with(Attributes.MAXIMUM_WEIGHT, 1);
          long[] keys = skewed(30_000, lookups, lookups);
          for (int i = 0; i < lookups; i++) {
            script
                .at(i)
                .add(i % 50 == 0 ? Op.REMOVE : Op.GET, keys[i], 1 + keys[i] % 7, Outcome.UNKNOWN);
          }
          return load(script, 1);
        };
    References start = traffic.apply(30_000);
    References whole = traffic.apply(900_000);

    assertClose(trials(start, whole, "lru", Expiry.NONE, true));
    assertClose(trials(start, whole, "lru", new Expiry(75_000, Expiry.NEVER), true));
  }

  @Test
  void aLoopHitsAlwaysOrNever() {
    try (var forecast = new Forecast(Script.lookups(loop(1000, 4500)).simulator())) {
      assertThat(forecast.at(PolicySpec.LRU, Capacity.entries(900)).hitRate()).isLessThan(0.01);
      assertThat(forecast.at(PolicySpec.LRU, Capacity.entries(1000)).hitRate()).isGreaterThan(0.99);
    }
  }

  @Test
  void theBandsOfDriftingPublicTracesMostlyHoldTheTruth() throws IOException {
    List<Trial> trials = new ArrayList<>();
    for (String name :
        List.of("multi2.trace.gz", "sprite.trace.gz", "web07.trace.xz", "request.trace.xz")) {
      long[] keys =
          Invocation.of("convert", PublicTraces.file(name), "--to", "text")
              .out()
              .lines()
              .mapToLong(String::hashCode)
              .toArray();
      trials.addAll(
          trials(
              load(Script.lookups(Arrays.copyOf(keys, keys.length / 20)), 1),
              load(Script.lookups(keys), 1),
              "lru",
              Expiry.NONE,
              false));
    }

    assertThat(trials.stream().filter(Trial::isInsideBand).count()).isGreaterThanOrEqualTo(14);
  }
}
