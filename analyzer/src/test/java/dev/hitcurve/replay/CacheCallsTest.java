package dev.hitcurve.replay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.library.Policies;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.play.Conditions;
import dev.hitcurve.replay.play.Warmup;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.result.Accuracy;
import dev.hitcurve.replay.result.Misses;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.testing.Script;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Outcome;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What each kind of call means to a replay. */
class CacheCallsTest {
  @Test
  void aPutThatFillsAMissIsPartOfTheLookup() {
    Script script =
        new Script().saw(Outcome.MISS, 1).call(Op.PUT, 1).saw(Outcome.MISS, 1).call(Op.PUT, 1);
    assertThat(script.load().streams().get(0).counts().puts()).isZero();
    assertThat(script.replay("belady", 1).hits()).isEqualTo(1);
  }

  @Test
  void aMissThatIsNeverFilledLoadsNothing() {
    Script script = Script.lookups(1).saw(Outcome.MISS, 2).saw(Outcome.MISS, 2).get(1);
    for (String policy : List.of("lru", "fifo", "belady", "caffeine")) {
      assertThat(script.replay(policy, 1).misses()).as(policy).isEqualTo(new Misses(3, 0, 0, 0, 0));
    }
  }

  @Test
  void aPutIsNoReferenceButMakesTheNextLookupHit() {
    Result result = new Script().call(Op.PUT, 1).get(1).replay("lru", 1);
    assertThat(List.of(result.references(), result.hits())).containsExactly(1L, 1L);
  }

  @Test
  void removalsAndClearsCauseInvalidatedMisses() {
    Script script =
        Script.lookups(1, 2).call(Op.REMOVE, 1).get(1, 2).call(Op.CLEAR, 0).get(1, 2, 3);
    assertThat(script.replay("lru", 5).misses()).isEqualTo(new Misses(3, 0, 0, 3, 0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"lru", "fifo", "arc", "belady", "caffeine", "guava", "ehcache"})
  void entriesExpireOnTheTracesClock(String policy) {
    Script script = Script.lookups(1).at(6).get(1).at(12).get(1).at(22).get(1);
    assertThat(expiring(script, policy, new Expiry(10, Expiry.NEVER)))
        .isEqualTo(new Misses(1, 0, 0, 0, 2));
    assertThat(expiring(script, policy, new Expiry(Expiry.NEVER, 10)))
        .isEqualTo(new Misses(1, 0, 0, 0, 1));
    assertThat(
            script
                .with(Attributes.EXPIRE_AFTER_WRITE_NANOS, 15)
                .replay(policy, 5)
                .misses()
                .expired())
        .isEqualTo(1);
  }

  @Test
  void anExpiredEntryGivesUpItsSlot() {
    Script script = Script.lookups(1).at(5).get(2).at(9).get(1).at(11).get(3, 2);
    Simulator simulator =
        script.simulator(Conditions.AS_RECORDED.withExpiry(new Expiry(10, Expiry.NEVER)));
    assertThat(simulator.replay(PolicySpec.LRU, Capacity.entries(2)).hits()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"2,REFERENCES", "50,PERCENT", "7,NANOSECONDS"})
  void theWarmUpFillsTheCacheWithoutBeingCounted(double amount, Warmup.Unit unit) {
    Simulator simulator =
        Script.lookups(1, 2)
            .at(7)
            .get(1, 3)
            .simulator(Conditions.AS_RECORDED.withWarmup(new Warmup(amount, unit)));
    var expected =
        new Result(Capacity.entries(2), 2, new Misses(1, 0, 0, 0, 0), null, Accuracy.EXACT);
    assertThat(simulator.replay(PolicySpec.LRU, Capacity.entries(2))).isEqualTo(expected);
    assertThat(simulator.fromCurve(Capacity.entries(2))).isEqualTo(expected);
  }

  @Test
  void anObjectLargerThanTheCacheIsNotStoredAndEvictsNothing() {
    assertThat(
            inTenBytes(new Script().getSized(1, 5).getSized(2, 11).getSized(2, 11).getSized(1, 5))
                .bytes())
        .isEqualTo(new Result.Bytes(32, 27));
  }

  @Test
  void anObjectOfSizeZeroTakesNoRoom() {
    assertThat(
            inTenBytes(new Script().getSized(1, 10).getSized(2, 0).getSized(1, 10).getSized(2, 0))
                .hits())
        .isEqualTo(2);
  }

  @Test
  void onlyAPutChangesAnObjectsSize() {
    Script looked = new Script().getSized(1, 5).getSized(2, 5).getSized(2, 9).getSized(1, 5);
    Script put =
        new Script()
            .getSized(1, 5)
            .getSized(2, 5)
            .add(Op.PUT, 2, 9, Outcome.UNKNOWN)
            .getSized(1, 5);
    assertThat(inTenBytes(looked).hits()).isEqualTo(2);
    assertThat(inTenBytes(put).hits()).isZero();
  }

  @Test
  void gdsfEvictsTheLargeObjectFirst() {
    Script script = new Script().getSized(1, 1).getSized(2, 8).getSized(3, 2).getSized(1, 1);
    assertThat(script.simulator().replay(Policies.parse("gdsf"), new Capacity(10, true)).hits())
        .isEqualTo(1);
    assertThat(inTenBytes(script).hits()).isZero();
  }

  @Test
  void theBoundBuysTheCheapestHitsFirst() {
    // Over 4 steps a cache of 2 bytes can pay 8: the hit on key 1 costs 2 x 2, and on key 2 9 x 2.
    Simulator simulator =
        new Script().getSized(1, 2).getSized(2, 9).getSized(1, 2).getSized(2, 9).simulator();
    assertThat(simulator.replay(PolicySpec.BELADY, new Capacity(1, true)).hits()).isEqualTo(1);
    assertThat(simulator.replay(PolicySpec.BELADY, new Capacity(11, true)).hits()).isEqualTo(2);
  }

  private static Result inTenBytes(Script script) {
    return script.simulator().replay(PolicySpec.LRU, new Capacity(10, true));
  }

  private static Misses expiring(Script script, String policy, Expiry expiry) {
    return script
        .simulator(Conditions.AS_RECORDED.withExpiry(expiry))
        .replay(Policies.parse(policy), Capacity.entries(5))
        .misses();
  }
}
