package dev.hitcurve.benchmarks.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class RatioTest {
  @Test
  void whatDiffersBetweenRoundsCancels() {
    Ratio ratio = Ratio.of(List.of(103.0, 206.0, 515.0), List.of(100.0, 200.0, 500.0));

    assertThat(ratio).hasToString("+3.0 +- 0.0%");
    assertThat(ratio.isZeroWithin(1)).isFalse();
  }

  /** The logarithms are 0 and about 0.01 to either side, and t is 4.303 for three rounds. */
  @Test
  void fewRoundsGiveAWideInterval() {
    Ratio ratio = Ratio.of(List.of(100.0, 101.0, 100.0), List.of(100.0, 100.0, 101.0));

    assertThat(ratio.asFactor()).isEqualTo("x1.000 +- 0.025");
    assertThat(ratio.isZeroWithin(1)).isFalse();
    assertThat(ratio.isZeroWithin(3)).isTrue();
    assertThat(Ratio.of(List.of(1.0), List.of(1.0)).isZeroWithin(100)).isFalse();
  }
}
