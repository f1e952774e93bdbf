package dev.hitcurve.library.policy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.testing.RandomCalls;
import dev.hitcurve.testing.RecordedApp;
import dev.hitcurve.testing.Script;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class Cache2kClockTest {
  @Test
  void aScanPassesThroughTheColdQueue() {
    Script script =
        Script.lookups(RecordedApp.loop(90, 900)).get(LongStream.range(1000, 3000).toArray());
    // Three hot keys make room for that queue.
    long before = script.replay("cache2k", 100).hits();
    assertThat(script.get(RecordedApp.loop(90, 90)).replay("cache2k", 100).hits())
        .isEqualTo(before + 87);
  }

  @Test
  void aKeyThatComesBackSoonTurnsHot() {
    Script script = Script.lookups(LongStream.range(0, 200).toArray()).get(190);
    long before = script.get(LongStream.range(200, 300).toArray()).replay("cache2k", 100).hits();
    assertThat(before).isZero();
    assertThat(script.get(190, 191).replay("cache2k", 100).hits()).isEqualTo(1);
  }

  @Test
  void itKeepsItsBoundUnderPutsAndRemovals() {
    for (int size = 1; size < 40; size++) {
      Script script = Script.of(RandomCalls.of(size, 1000, 60, 0));
      assertThat(script.replay("cache2k", size).hits())
          .isPositive()
          .isLessThanOrEqualTo(script.replay("belady", size).hits());
    }
  }
}
