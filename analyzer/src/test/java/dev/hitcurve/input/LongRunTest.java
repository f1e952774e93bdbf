package dev.hitcurve.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.model.step.Spill;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.testing.Script;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Outcome;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** A long run of plain lookups is numbered on a second thread. Lookups with outcomes never are. */
class LongRunTest {
  @Test
  void itLoadsAsItWouldOneByOne() {
    assertThat(steps(Outcome.UNKNOWN, Long.MAX_VALUE))
        .hasSizeGreaterThan(3_000_000)
        .isEqualTo(steps(Outcome.HIT, Long.MAX_VALUE));
  }

  @Test
  void itIsSampledAlikeWhenTheKeysOutgrowTheHeapLate() {
    assertThat(steps(Outcome.UNKNOWN, 50_000))
        .hasSizeLessThan(3_000_000)
        .isEqualTo(steps(Outcome.HIT, 50_000));
  }

  /** Each step with its time and weight. */
  private static long[] steps(Outcome outcome, long maxKeys) {
    var script = new Script();
    var random = new Random(1);
    for (int i = 0; i < 1_400_000; i++) {
      script.at(i).add(Op.GET, random.nextInt(1 + i / 20), i % 9, outcome);
      if (i == 1_300_000) {
        script.call(Op.REMOVE, 1);
      }
    }
    LongStream.Builder all = LongStream.builder();
    try (Spill spill = Spill.forThisHeap()) {
      Steps steps =
          TraceLoader.load(script, LoadOptions.everything().withSample(1, maxKeys), spill)
              .streams()
              .get(0)
              .steps();
      for (Steps.Block block = steps.blocks(); block.next(); ) {
        for (int i = 0; i < block.length(); i++) {
          all.add(block.steps()[i]).add(block.time(i)).add(block.weight(i));
        }
      }
    }
    return all.build().toArray();
  }
}
