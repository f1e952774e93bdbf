package dev.hitcurve.replay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.library.Policies;
import dev.hitcurve.replay.result.MissObserver;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.testing.Script;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TypicalSeedsTest {
  @Test
  void aSmallCaffeineCacheIsTheMedianOfThreeAndAnObserverSeesThatOne() {
    // Keys this unpopular never reach the admission by chance, which only the packaged jar seeds.
    Simulator simulator =
        Script.lookups(new SplittableRandom(1).longs(600, 0, 400).toArray()).simulator();
    Capacity size = Capacity.entries(100);
    List<Long> misses =
        IntStream.rangeClosed(1, 3)
            .mapToObj(
                seed ->
                    simulator
                        .replay(Policies.parse("caffeine:seed=" + seed), size)
                        .misses()
                        .total())
            .sorted()
            .toList();
    var observed = new AtomicLong();
    simulator.observe(
        Policies.parse("caffeine"),
        size,
        (block, lookups, missed) ->
            MissObserver.forEachStep(block, missed, step -> observed.incrementAndGet()));

    assertThat(misses.get(0)).isLessThan(misses.get(2));
    assertThat(simulator.replay(Policies.parse("caffeine"), size).misses().total())
        .isEqualTo(misses.get(1))
        .isEqualTo(observed.get());
  }
}
