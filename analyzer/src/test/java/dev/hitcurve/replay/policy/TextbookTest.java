package dev.hitcurve.replay.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hitcurve.replay.play.Conditions;
import dev.hitcurve.replay.result.Misses;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.testing.Script;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextbookTest {
  @ParameterizedTest
  @CsvSource({"belady,5,6", "lru,2,4", "fifo,3,2"})
  void beladysStringHitsAsInHisPaper(String policy, int withThree, int withFour) {
    Script script = Script.lookups(1, 2, 3, 4, 1, 2, 5, 1, 2, 3, 4, 5);
    assertThat(script.replay(policy, 3).hits()).isEqualTo(withThree);
    assertThat(script.replay(policy, 4).hits()).isEqualTo(withFour);
  }

  @Test
  void theWarmHitRateLeavesOutCompulsoryMisses() {
    Script script = Script.lookups(0, 1, 2, 0, 1, 3, 0, 3, 1, 2, 1);
    Result optimum = script.replay("belady", 3);
    assertThat(optimum.hits()).isEqualTo(6);
    assertThat(optimum.references()).isEqualTo(11);
    assertThat(optimum.misses().compulsory()).isEqualTo(4);
    assertThat(optimum.warmHitRate()).isCloseTo(0.857, within(0.0005));
    assertThat(script.replay("fifo", 3).hits()).isEqualTo(4);
  }

  @Test
  void twoKeysOfOneDirectMappedSlotConflict() {
    Script script = Script.lookups(LongStream.range(0, 20).map(i -> i % 2 * 4).toArray());
    Result result =
        script
            .simulator(Conditions.AS_RECORDED.withWays(1))
            .replay(PolicySpec.LRU, Capacity.entries(4));
    assertThat(result.misses()).isEqualTo(new Misses(2, 0, 18, 0, 0));
  }

  @Test
  void guavasSegmentsCauseConflictMisses() {
    Script loop = Script.lookups(LongStream.range(0, 2000).map(i -> i % 200).toArray());
    assertThat(loop.replay("guava:segments=1", 200).misses())
        .isEqualTo(new Misses(200, 0, 0, 0, 0));
    Misses segmented = loop.replay("guava", 200).misses();
    assertThat(segmented.conflict()).isPositive();
    assertThat(segmented.capacity()).isZero();
  }

  @Test
  void aClockThatMarksNewKeysCannotTellThemFromUsedOnes() {
    Script script = Script.lookups(1, 2, 1, 3, 1);
    assertThat(script.replay("clock", 2).hits()).isEqualTo(2);
    assertThat(script.replay("clock:marked=1", 2).hits()).isEqualTo(1);
  }
}
