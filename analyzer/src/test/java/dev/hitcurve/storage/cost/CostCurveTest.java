package dev.hitcurve.storage.cost;

import static dev.hitcurve.testing.FileScript.PAGE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hitcurve.library.Policies;
import dev.hitcurve.replay.Simulator;
import dev.hitcurve.replay.cache.Traffic;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.storage.device.Device;
import dev.hitcurve.storage.device.Hardware;
import dev.hitcurve.storage.device.Raid;
import dev.hitcurve.storage.device.Store;
import dev.hitcurve.support.Progress;
import dev.hitcurve.support.Workers;
import dev.hitcurve.testing.FileScript;
import dev.hitcurve.testing.Script;
import java.util.List;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CostCurveTest {
  private static final long SECOND = 1_000_000_000;

  /** RAM at $1 a page, and $100 for an access a second: the interval is 100 seconds. */
  private static final Store STORE =
      new Store(new Device("disk", 1e6, 1e9, 100.0, 10_000, 1e12, null, ""), Raid.SINGLE);

  private static final Hardware HARDWARE =
      new Hardware(
          new Device("ram", 0, Double.POSITIVE_INFINITY, null, 1, PAGE, null, ""),
          STORE.device(),
          STORE,
          List.of());

  @Test
  void memoryPaysForWhatReturnsWithinTheIntervalAndNoMore() {
    // 100 hot keys return every 10 s, and 1,000 cold ones every 1,000 s.
    var script = new Script();
    for (long second = 0; second < 10_000; second++) {
      long hot = second % 10 * 10;
      script
          .at(second * SECOND)
          .get(LongStream.range(hot, hot + 10).toArray())
          .get(1000 + second % 1000);
    }
    CostCurve curve = curve(script.simulator(), PolicySpec.LRU, 50);

    assertThat(curve.intervalSeconds()).isEqualTo(100);
    assertThat(curve.payback().reuse().bytes() / (double) PAGE).isCloseTo(100, within(0.5));
    // LRU also holds the 10 cold keys that come between two uses of a hot one.
    assertThat(curve.payback().cheapest().load().bytes()).isEqualTo(110 * PAGE);
    assertThat(curve.payback().cheapest().totalDollars()).isCloseTo(110 + 100 * 1.01, within(0.1));
    assertThat(curve.chosen().totalDollars()).isCloseTo(50 + 100 * 11, within(0.2));
  }

  @Test
  void aTraceShorterThanTheIntervalCannotTell() {
    CostCurve curve =
        curve(Script.lookups(1, 2).at(99 * SECOND).get(1, 2).simulator(), PolicySpec.LRU, 2);
    assertThat(curve.payback()).isNull();
    assertThat(curve.points()).extracting(Priced::totalDollars).containsOnlyNulls();
  }

  @ParameterizedTest
  @ValueSource(strings = {"lru", "linux"})
  void sequentialAndRandomMissesArePricedApart(String policy) {
    FileScript script = FileScript.ofPages(90).file("/other", 1000L * PAGE);
    script
        .readPages(0, LongStream.range(0, 90))
        .readPages(1, LongStream.rangeClosed(1, 10).map(i -> 50 * i));
    Priced priced = curve(script.simulator(), Policies.parse(policy), 1000).chosen();
    assertThat(priced.load().randomMisses()).isEqualTo(11);
    assertThat(priced.service().accessTime().mean()).isCloseTo(PAGE + 0.11 * 1e6, within(1e-6));
    assertThat(priced.service().accessTime().p99()).isEqualTo(1e6 + PAGE);
  }

  @Test
  void smallWritesPayTheParityPenalty() {
    FileScript script = FileScript.ofPages(0).write(0, 0, PAGE).read(0, 0, 1);
    LongStream.range(1, 100).forEach(i -> script.write(0, 2 * i * PAGE, PAGE));
    List<Store> stores =
        List.of(
            STORE,
            new Store(STORE.device(), Raid.of(5, 8, null)),
            new Store(STORE.device(), Raid.of(4, 8, null)));
    assertThat(
            Priced.onEach(
                stores,
                Workload.of(script.simulator()),
                PolicySpec.LINUX,
                Capacity.entries(10_000),
                HARDWARE))
        .extracting(priced -> priced.service().busySeconds())
        .containsExactly(1.0, 0.5, 2.0);
  }

  @Property(seed = "1", tries = 40)
  void theRequestsAddUpToWhatThePageCacheCounted(
      @ForAll long seed, @ForAll @IntRange(max = 200) int pages) {
    Priced priced =
        Priced.of(
            Workload.of(FileScript.random(seed, 300).simulator()),
            PolicySpec.LINUX,
            Capacity.entries(pages),
            HARDWARE);
    Traffic traffic = priced.load().result().traffic();
    long random = traffic.randomReads() + traffic.writeRequests();
    assertThat(priced.service().busySeconds())
        .isCloseTo(
            random / 100.0 + (traffic.pagesRead() + traffic.pagesWritten() - random) * PAGE / 1e9,
            within(1e-9));
  }

  private static CostCurve curve(Simulator simulator, PolicySpec policy, long entries) {
    try (var workers = new Workers(2, Progress.SILENT)) {
      return CostCurve.of(
          Workload.of(simulator), policy, List.of(), Capacity.entries(entries), HARDWARE, workers);
    }
  }
}
