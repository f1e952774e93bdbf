package dev.hitcurve.agent.record;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.trace.Sampling;
import java.nio.file.Path;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A writer that falls behind. */
class BufferOverflowTest {
  private static final int FLOOD = 2_000_000;
  private static final long SECOND = 1_000_000_000;

  @TempDir Path directory;

  @Test
  void theFloodingStreamIsThinnedWithoutHoles() throws Exception {
    Collected out = new Collected(directory, "");
    RecordedStream stream = out.newStream();
    RecordedStream quiet = out.newStream();

    LongStream.range(0, FLOOD).forEach(key -> stream.lookup(Sampling.mix(key), Kinds.MISS));
    out.drain();

    int threshold = Sampling.threshold(Double.parseDouble(out.attributes.get("sampleRate")));
    assertThat(threshold).isBetween(Sampling.ALL / 1024, Sampling.ALL / 2);
    assertThat(LongStream.of(out.keys()).filter(key -> Sampling.keeps(key, threshold)).toArray())
        .isEqualTo(
            LongStream.range(0, FLOOD)
                .map(Sampling::mix)
                .filter(key -> Sampling.keeps(key, threshold))
                .toArray());
    assertThat(out.attributes)
        .containsEntry("totalReferences", "" + FLOOD)
        .doesNotContainKey("lostEvents");
    assertThat(out.attributes.get("thinned")).matches("\\d+-");
    assertThat(quiet.keeps(-1)).isTrue();
  }

  @Test
  void whatSamplingCannotSaveIsCounted() throws Exception {
    Collected out = new Collected(directory, "");
    RecordedStream stream = out.newStream();

    LongStream.range(0, FLOOD).forEach(unused -> stream.lookup(0, Kinds.HIT));
    out.drain();

    assertThat(out.events.size()).isLessThan(FLOOD / 2);
    assertThat(out.attributes).containsEntry("lostEvents", "" + (FLOOD - out.events.size()));
  }

  @Test
  void theRateRecoversAndIsHeldLongerAfterEachRelapse() {
    SampleRate rate = new SampleRate(1024);
    rate.halve(SECOND);
    rate.halve(2 * SECOND);
    assertThat(rate.recover(2 * SECOND + 99_000_000)).isFalse();
    assertThat(rate.threshold()).isEqualTo(256);
    assertThat(rate.recover(3 * SECOND)).isTrue();
    assertThat(rate.threshold()).isEqualTo(1024);

    rate.halve(4 * SECOND);
    assertThat(rate.recover(4 * SECOND + 199_000_000)).isFalse();
    assertThat(rate.recover(5 * SECOND)).isTrue();
    rate.halve(60 * SECOND);

    Description stream = new Description();
    rate.describe(stream, SECOND);
    assertThat(stream.get("thinned")).isEqualTo("0-2000000000,3000000000-4000000000,59000000000-");
    assertThat(stream.get("sampleRate")).isEqualTo("" + Sampling.rate(256));
    assertThat(rate.recover(60 * SECOND + 100_000_000)).isTrue();
  }
}
