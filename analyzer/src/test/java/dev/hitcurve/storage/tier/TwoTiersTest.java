package dev.hitcurve.storage.tier;

import static dev.hitcurve.testing.FileScript.PAGE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.replay.Simulator;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.replay.size.Size;
import dev.hitcurve.storage.cost.Priced;
import dev.hitcurve.storage.cost.Workload;
import dev.hitcurve.storage.device.Devices;
import dev.hitcurve.storage.device.Hardware;
import dev.hitcurve.storage.device.Raid;
import dev.hitcurve.storage.device.Store;
import dev.hitcurve.support.Progress;
import dev.hitcurve.support.Workers;
import dev.hitcurve.testing.FileScript;
import dev.hitcurve.testing.RandomCalls;
import dev.hitcurve.testing.Script;
import java.util.List;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TwoTiersTest {
  private static final long SECOND = 1_000_000_000;

  @Property(seed = "1", tries = 150)
  void twoExclusiveTiersHitExactlyAsOneLruOfTheirSummedSize(
      @ForAll long seed,
      @ForAll @IntRange(min = 0, max = 20) int ram,
      @ForAll @IntRange(min = 0, max = 20) int flash,
      @ForAll FlashRole role) {
    for (Simulator simulator :
        List.of(
            Script.of(RandomCalls.of(seed, 400, 50, 0)).simulator(),
            FileScript.random(seed, 150).simulator())) {
      TierResult tiers = replay(simulator, role, ram, flash);
      assertThat(tiers.ramHits() + tiers.flashHits())
          .isEqualTo(simulator.replay(PolicySpec.LRU, Capacity.entries(ram + flash)).hits());
      assertThat(tiers.ramHits())
          .isEqualTo(simulator.replay(PolicySpec.LRU, Capacity.entries(ram)).hits());
    }
  }

  @Property(seed = "1", tries = 40)
  void withoutFlashTheTiersAreTheSingleCache(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 80) int ram, @ForAll FlashRole role) {
    Workload workload = Workload.of(FileScript.random(seed, 200).simulator());
    for (PolicySpec policy : List.of(PolicySpec.LRU, PolicySpec.LINUX, PolicySpec.BELADY)) {
      assertThat(
              TierReplay.of(workload, policy, role, (long) ram * PAGE, 0, null, Hardware.DEFAULT)
                  .service())
          .isEqualTo(
              Priced.of(workload, policy, Capacity.entries(ram), Hardware.DEFAULT).service());
    }
  }

  @Test
  void checkpointsReachTheDiskOnlyWhenFlashIsPartOfTheBufferPool() {
    FileScript script = FileScript.ofPages(0).write(0, 0, PAGE).read(0, 0, 1);
    LongStream.range(0, 10).forEach(i -> script.write(0, 0, PAGE).sync(0));
    LongStream.range(0, 90).forEach(second -> script.at(second * SECOND).write(0, PAGE, PAGE));

    assertThat(written(replay(script.simulator(), FlashRole.EXTENDED_BUFFER_POOL, 4, 4)))
        .containsExactly(0L, 13L);
    assertThat(written(replay(script.simulator(), FlashRole.EXTENDED_DISK, 4, 4)))
        .containsExactly(13L, 0L);
    assertThat(written(replay(script.simulator(), FlashRole.EXTENDED_DISK, 4, 0)))
        .containsExactly(0L, 13L);
  }

  @Test
  void aDirtyPageIsWrittenOnceToEachDeviceThatItFallsTo() {
    FileScript script =
        FileScript.ofPages(100).write(0, 0, PAGE).readPages(0, LongStream.range(1, 10));
    for (FlashRole role : FlashRole.values()) {
      assertThat(written(replay(script.simulator(), role, 2, 3))).containsExactly(8L, 1L);
    }
  }

  @Test
  void theBudgetBuysJustEnoughFlashToKeepALoopOffTheDisk() {
    Script script =
        Script.lookups(
            LongStream.range(0, 20_000)
                .map(i -> i % 2 == 0 ? i % 40 : 100 + i / 2 % 1000)
                .toArray());
    var hardware =
        new Hardware(
            Hardware.DEFAULT.ram(),
            Hardware.DEFAULT.flash(),
            new Store(new Devices().named("disk"), Raid.SINGLE),
            List.of());
    double budget = 100 * PAGE * hardware.ram().dollarsPerByte();
    var plan =
        new TierPlan(
            Size.parse("1"),
            Size.parse("1"),
            SECOND,
            budget,
            null,
            new TierPlan.Promotion(1, 0, false, 1),
            SECOND);
    try (var workers = new Workers(2, Progress.SILENT)) {
      TierAnalysis analysis =
          TierAnalysis.of(
              Workload.of(script.simulator()), PolicySpec.LRU, plan, true, hardware, workers);
      assertThat(analysis.best().diskReads()).isEqualTo(1020);
      assertThat(analysis.best().ramBytes()).isEqualTo(81 * PAGE);
      assertThat(analysis.splits()).allMatch(split -> split.dollars() <= budget * (1 + 1e-9));
    }
  }

  private static List<Long> written(TierResult result) {
    return List.of(result.flashBytesWritten() / PAGE, result.diskBytesWritten() / PAGE);
  }

  private static TierResult replay(Simulator simulator, FlashRole role, long ram, long flash) {
    return TierReplay.of(
        Workload.of(simulator),
        PolicySpec.LRU,
        role,
        ram * PAGE,
        flash * PAGE,
        30 * SECOND,
        Hardware.DEFAULT);
  }
}
