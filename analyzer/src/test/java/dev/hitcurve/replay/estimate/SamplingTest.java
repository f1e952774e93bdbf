package dev.hitcurve.replay.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hitcurve.input.LoadOptions;
import dev.hitcurve.input.TraceLoader;
import dev.hitcurve.input.TraceSource;
import dev.hitcurve.library.Policies;
import dev.hitcurve.model.Trace;
import dev.hitcurve.model.step.Spill;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.replay.Simulator;
import dev.hitcurve.replay.play.Conditions;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.result.Misses;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.testing.Script;
import dev.hitcurve.testing.ZipfSource;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SamplingTest {
  private static final List<Capacity> SIZES =
      Stream.of(2_000, 10_000, 40_000).map(Capacity::entries).toList();

  @ParameterizedTest
  @CsvSource({"0.7,1", "0.9,2", "1.1,3"})
  void theErrorBandIsNarrowAndCoversTheTruth(double skew, long seed) {
    var source = new ZipfSource(150_000, skew, 600_000, seed);
    Simulator exact = open(source, 1, Step.MAX_KEYS);
    Simulator sampled = open(source, 0.1, Step.MAX_KEYS);
    for (String name : List.of("lru", "fifo", "s3fifo", "belady")) {
      for (Capacity size : SIZES) {
        Result truth = exact.replay(Policies.parse(name), size);
        Result estimate = sampled.replay(Policies.parse(name), size);
        assertThat(estimate.references()).isEqualTo(truth.references());
        assertThat(estimate.accuracy().errorBand())
            .as("%s at %s", name, size)
            .isBetween(1e-4, 0.09);
        assertThat(estimate.hitRate())
            .as("%s at %s", name, size)
            .isCloseTo(truth.hitRate(), within(estimate.accuracy().errorBand()));
      }
    }
  }

  @Test
  void aSampleWithFewEntriesSaysThatItIsTooThin() {
    Simulator sampled = open(new ZipfSource(20_000, 0.8, 100_000, 1), 0.01, Step.MAX_KEYS);
    assertThat(sampled.replay(PolicySpec.LRU, Capacity.entries(500)).accuracy().tooThin()).isTrue();
  }

  @Test
  void keysThatDoNotFitAreSampledWithAWarning() {
    var source = new ZipfSource(50_000, 0.5, 200_000, 1);
    Trace squeezed =
        TraceLoader.load(
            source, LoadOptions.everything().withSample(1, 15_000), Spill.forThisHeap());
    assertThat(squeezed.warnings())
        .singleElement()
        .asString()
        .contains("more keys than fit in memory");
    assertThat(squeezed.streams().get(0).counts())
        .isEqualTo(open(source, 0.25, Step.MAX_KEYS).stream().counts());
    Result estimate =
        new Simulator(squeezed.streams().get(0), Conditions.AS_RECORDED)
            .replay(PolicySpec.LRU, SIZES.get(1));
    assertThat(estimate.hitRate())
        .isCloseTo(
            open(source, 1, Step.MAX_KEYS).hitRate(PolicySpec.LRU, SIZES.get(1)),
            within(estimate.accuracy().errorBand()));
  }

  @Test
  void anUnluckyDrawIsCorrectedByWhatIsKnownOfAllKeys() {
    // Every key is looked up four times in a loop, so each takes one miss or four.
    Script loop = Script.lookups(LongStream.range(0, 120_000).map(i -> i % 30_000).toArray());
    Simulator sampled = open(loop, 0.01, Step.MAX_KEYS);
    assertThat(sampled.stream().keys().count()).isNotEqualTo(300);
    assertThat(sampled.stream().distinct()).isEqualTo(30_000);
    assertThat(sampled.ceiling().hitRate()).isEqualTo(0.75);
    assertThat(sampled.hitRate(PolicySpec.LRU, Capacity.entries(25_000))).isZero();
  }

  @Property(seed = "1", tries = 200)
  void scaledMissTypesStillAddUp(
      @ForAll @IntRange(max = 50) int compulsory,
      @ForAll @IntRange(min = 1, max = 50) int capacity,
      @ForAll @IntRange(max = 9999) int total) {
    Misses scaled = new Misses(compulsory, capacity, 0, 7, 3).scaledTo(total);
    assertThat(scaled.total()).isEqualTo(total);
    assertThat(scaled.conflict()).isZero();
  }

  private static Simulator open(TraceSource source, double rate, long maxKeys) {
    Trace trace =
        TraceLoader.load(
            source, LoadOptions.everything().withSample(rate, maxKeys), Spill.forThisHeap());
    return new Simulator(trace.streams().get(0), Conditions.AS_RECORDED);
  }
}
