package dev.hitcurve.replay.policy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.input.LoadOptions;
import dev.hitcurve.input.TraceLoader;
import dev.hitcurve.library.Policies;
import dev.hitcurve.model.step.Spill;
import dev.hitcurve.replay.Simulator;
import dev.hitcurve.replay.admission.Admission;
import dev.hitcurve.replay.play.Conditions;
import dev.hitcurve.replay.result.MissObserver;
import dev.hitcurve.replay.result.Misses;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.replay.twin.Twin;
import dev.hitcurve.testing.RandomCalls;
import dev.hitcurve.testing.Script;
import dev.hitcurve.testing.Script.Call;
import dev.hitcurve.trace.Op;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PolicyPropertiesTest {
  private static final List<String> WITH_TWINS =
      List.of(
          "lru",
          "fifo",
          "lfu",
          "belady",
          "mru",
          "random",
          "clock",
          "sieve",
          "arc",
          "lirs",
          "2q",
          "slru",
          "s3fifo",
          "w-tinylfu",
          "gdsf",
          "fbr:age=3",
          "fbr:new=0.5:old=0.5");

  @Property(seed = "1", tries = 250)
  void eachPolicyHitsExactlyWhenItsPlainTwinDoes(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 24) int size) {
    List<Call> calls = RandomCalls.of(seed, 400, 40, 0);
    Simulator simulator = Script.of(calls).simulator();
    for (String policy : WITH_TWINS) {
      assertThat(outcomes(simulator, policy, size))
          .as(policy)
          .isEqualTo(Twin.of(policy, size, calls).play(calls));
    }
  }

  @Test
  void twinsAlsoAgreeOnALongTraceThatSpillsToDisk() {
    List<Call> calls = RandomCalls.of(3, 150_000, 30, 0);
    assertThat(calls).extracting(Call::op).contains(Op.PUT, Op.REMOVE);
    try (var spill = new Spill(0)) {
      var simulator =
          new Simulator(
              TraceLoader.load(Script.of(calls), LoadOptions.everything(), spill).streams().get(0),
              Conditions.AS_RECORDED);
      for (String policy : List.of("lru", "fifo", "lfu", "belady")) {
        assertThat(outcomes(simulator, policy, 7).equals(Twin.of(policy, 7, calls).play(calls)))
            .as(policy)
            .isTrue();
      }
    }
  }

  @Property(seed = "2", tries = 100)
  void noPolicyBeatsBeladyAndMissTypesAddUp(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 24) int size) {
    List<Call> calls = RandomCalls.of(seed, 300, 40, 0);
    Simulator simulator = Script.of(calls).simulator();
    Misses unavoidable = simulator.ceiling().misses();
    long optimum = simulator.replay(PolicySpec.BELADY, Capacity.entries(size)).hits();
    for (String policy : WITH_TWINS) {
      Result result = simulator.replay(Policies.parse(policy), Capacity.entries(size));
      long misses = Collections.frequency(outcomes(simulator, policy, size), false);
      assertThat(result.hits()).as(policy).isLessThanOrEqualTo(optimum);
      assertThat(result.misses())
          .as(policy)
          .isEqualTo(unavoidable.withCapacity(misses - unavoidable.total()));
    }
  }

  @Property(seed = "3", tries = 300)
  void beladyEqualsExhaustiveSearch(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int size) {
    List<Call> calls = RandomCalls.of(seed, 12, 7, 0);
    Conditions filtered = Conditions.AS_RECORDED.withAdmission(Admission.parse("bloom"));
    assertThat(Script.of(calls).replay("belady", size).hits())
        .isEqualTo(mostHits(calls, Set.of(), size, false));
    assertThat(
            Script.of(calls)
                .simulator(filtered)
                .replay(PolicySpec.BELADY, Capacity.entries(size))
                .hits())
        .isEqualTo(mostHits(calls, Set.of(), size, true));
  }

  @Property(seed = "4", tries = 40)
  void theLruCurveEqualsAReplayAtEachSizeAndNeverFalls(@ForAll long seed) {
    Simulator simulator = Script.of(RandomCalls.of(seed, 12_000, 120, 0)).simulator();
    long before = 0;
    for (int size = 0; size < 125; size += 1 + size / 8) {
      Result result = simulator.fromCurve(Capacity.entries(size));
      assertThat(result).isEqualTo(simulator.replay(PolicySpec.LRU, Capacity.entries(size)));
      assertThat(result.hits()).isGreaterThanOrEqualTo(before);
      before = result.hits();
    }
  }

  @Property(seed = "5", tries = 100)
  void noPolicyPassesTheBoundWhenSizesDiffer(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 80) int bytes) {
    Simulator simulator = Script.of(RandomCalls.of(seed, 300, 30, 12)).simulator();
    var capacity = new Capacity(bytes, true);
    Result bound = simulator.replay(PolicySpec.BELADY, capacity);
    assertThat(bound.accuracy().upperBound()).isTrue();
    assertThat(bound.hits()).isLessThanOrEqualTo(simulator.ceiling().hits());
    for (String policy : WITH_TWINS) {
      assertThat(simulator.replay(Policies.parse(policy), capacity).hits())
          .as(policy)
          .isLessThanOrEqualTo(bound.hits());
    }
  }

  @Property(seed = "6", tries = 60)
  void aSetAssociativeCacheIsOneSmallCacheForEachSet(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int ways) {
    List<Call> calls = RandomCalls.of(seed, 300, 40, 0);
    Simulator simulator = Script.of(calls).simulator(Conditions.AS_RECORDED.withWays(ways));
    for (String policy : List.of("lru", "lfu", "arc", "belady")) {
      long hits = 0;
      for (int set : List.of(0, 1, 2)) {
        List<Call> ofSet = calls.stream().filter(call -> call.key() % 3 == set).toList();
        hits += Collections.frequency(Twin.of(policy, ways, ofSet).play(ofSet), true);
      }
      assertThat(simulator.replay(Policies.parse(policy), Capacity.entries(3L * ways)).hits())
          .as(policy)
          .isEqualTo(hits);
    }
  }

  static List<Boolean> outcomes(Simulator simulator, String policy, int size) {
    List<Boolean> hits = new ArrayList<>();
    simulator.observe(
        Policies.parse(policy),
        Capacity.entries(size),
        (block, lookups, misses) ->
            MissObserver.forEachStep(
                block, lookups, i -> hits.add((misses[i / 64] >>> i & 1) == 0)));
    return hits;
  }

  private static long mostHits(List<Call> calls, Set<Long> cached, int size, boolean mayBypass) {
    if (calls.isEmpty()) {
      return 0;
    }
    Call call = calls.get(0);
    List<Call> rest = calls.subList(1, calls.size());
    Set<Long> next = new HashSet<>(cached);
    if (call.op() == Op.REMOVE) {
      next.remove(call.key());
    } else {
      next.add(call.key());
    }
    if (next.size() <= size) {
      return (call.op() == Op.GET && cached.contains(call.key()) ? 1 : 0)
          + mostHits(rest, next, size, mayBypass);
    }
    long most = 0;
    for (Long victim : mayBypass ? next : cached) {
      Set<Long> without = new HashSet<>(next);
      without.remove(victim);
      most = Math.max(most, mostHits(rest, without, size, mayBypass));
    }
    return most;
  }
}
