package dev.hitcurve.storage.tier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.hitcurve.replay.Simulator;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.play.Conditions;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.replay.size.Size;
import dev.hitcurve.storage.cost.Workload;
import dev.hitcurve.storage.device.Hardware;
import dev.hitcurve.support.Progress;
import dev.hitcurve.support.Workers;
import dev.hitcurve.testing.RandomCalls;
import dev.hitcurve.testing.Script;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class FlashCacheTest {
  private static final long SECOND = 1_000_000_000;
  private static final long OBJECT = 4096;
  private static final TierPlan.Promotion ON_FIRST_HIT = new TierPlan.Promotion(1, 0, false, 1);

  /** A thousand objects, one a second. The even ones come back twice soon after. */
  private static Script halfUsedOnce() {
    var script = new Script();
    for (long id = 0; id < 1000; id += 2) {
      script.at(id * SECOND).get(id, id + 1, id, id);
    }
    return script;
  }

  @Test
  void bothFiltersHalveTheWritesAndOnlyTheSecondMissAddsMisses() {
    FlashAnalysis analysis = analyze(halfUsedOnce().simulator(), 20, 100, ON_FIRST_HIT);
    assertThat(analysis.designs())
        .extracting(result -> result.flashBytesWritten() / OBJECT, FlashResult::originMisses)
        .containsExactly(tuple(1000L, 1000L), tuple(500L, 1500L), tuple(500L, 1000L));
    double endurance = Hardware.DEFAULT.flash().enduranceBytes();
    assertThat(analysis.designs().get(2).driveLifeSeconds())
        .isCloseTo(endurance / (500 * OBJECT) * 998, within(1.0));
    assertThat(analysis.wonders())
        .isEqualTo(
            new OneHitWonders(
                new OneHitWonders.Share(0.5, 0.5), new OneHitWonders.Share(0.45, 0.45)));
  }

  @Test
  void wondersAreAlsoCountedByTheirBytes() {
    Simulator simulator =
        new Script().getSized(1, 900).getSized(2, 100).getSized(2, 100).simulator();
    assertThat(OneHitWonders.of(Workload.of(simulator), 1000).usedOnce())
        .isEqualTo(new OneHitWonders.Share(0.5, 0.9));
  }

  @Test
  void promotionWaitsForEnoughHits() {
    Simulator simulator = halfUsedOnce().simulator();
    assertThat(
            transientDesign(simulator, new TierPlan.Promotion(2, 0, false, 1)).flashBytesWritten())
        .isEqualTo(500 * OBJECT);
    assertThat(
            transientDesign(simulator, new TierPlan.Promotion(3, 0, false, 1)).flashBytesWritten())
        .isZero();
  }

  @Test
  void whatIsAboutToExpireIsNotPromoted() {
    Simulator simulator =
        Script.lookups(1, 2)
            .at(10 * SECOND)
            .get(1)
            .at(55 * SECOND)
            .get(2)
            .at(61 * SECOND)
            .get(1)
            .simulator(Conditions.AS_RECORDED.withExpiry(new Expiry(60 * SECOND, Expiry.NEVER)));
    assertThat(transientDesign(simulator, ON_FIRST_HIT).flashBytesWritten()).isEqualTo(2 * OBJECT);
    FlashResult choosy =
        transientDesign(simulator, new TierPlan.Promotion(1, 10 * SECOND, false, 1));
    assertThat(choosy.flashBytesWritten()).isEqualTo(OBJECT);
    assertThat(choosy.originMisses()).isEqualTo(3);
  }

  @Test
  void demotionGivesWhatFlashEvictsAnotherChance() {
    Simulator simulator = Script.lookups(1, 1, 2, 2, 3, 3, 1).simulator();
    assertThat(transientDesign(simulator, ON_FIRST_HIT).originMisses()).isEqualTo(4);
    assertThat(transientDesign(simulator, new TierPlan.Promotion(1, 0, true, 1)).originMisses())
        .isEqualTo(3);
  }

  @Test
  void theTransientCacheTakesItsRoomFromThePageCache() {
    List<FlashResult> splits = analyze(halfUsedOnce().simulator(), 20, 100, ON_FIRST_HIT).splits();
    assertThat(splits)
        .allMatch(split -> split.transientBytes() + split.pageCacheBytes() == 20 * OBJECT);
    assertThat(splits).extracting(FlashResult::flashReads).startsWith(0L).endsWith(0L, 500L);
  }

  @Property(seed = "1", tries = 60)
  void writingEverythingHitsAsLruDoes(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 30) int size) {
    Simulator simulator = Script.of(RandomCalls.of(seed, 300, 40, 0)).simulator();
    FlashResult result =
        FlashCache.replay(
            Workload.of(simulator),
            FlashDesign.WRITE_EVERYTHING,
            new FlashCache.Sizes(size * OBJECT, 5 * OBJECT, 0),
            plan(5, size, ON_FIRST_HIT),
            Hardware.DEFAULT.flash());
    assertThat(result.originMisses())
        .isEqualTo(simulator.replay(PolicySpec.LRU, Capacity.entries(size)).misses().total());
  }

  private static FlashResult transientDesign(Simulator simulator, TierPlan.Promotion promotion) {
    return analyze(simulator, 20, 2, promotion).designs().get(2);
  }

  private static FlashAnalysis analyze(
      Simulator simulator, int ram, int flash, TierPlan.Promotion promotion) {
    TierPlan plan = plan(ram, flash, promotion);
    try (var workers = new Workers(2, Progress.SILENT)) {
      return FlashAnalysis.of(Workload.of(simulator), plan, Hardware.DEFAULT.flash(), workers);
    }
  }

  private static TierPlan plan(int ram, int flash, TierPlan.Promotion promotion) {
    return new TierPlan(
        Size.parse("" + ram), Size.parse("" + flash), SECOND, null, null, promotion, SECOND);
  }
}
