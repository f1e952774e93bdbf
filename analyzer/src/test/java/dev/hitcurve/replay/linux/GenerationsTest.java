package dev.hitcurve.replay.linux;

import static dev.hitcurve.testing.FileScript.PAGE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hitcurve.library.Policies;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.testing.FileScript;
import dev.hitcurve.testing.Script;
import dev.hitcurve.trace.Attributes;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class GenerationsTest {
  @Test
  void fiveReadsOutliveAScanAndFourDoNot() {
    assertThat(missesAfterAScan(5)).isZero();
    assertThat(missesAfterAScan(4)).isEqualTo(20);
  }

  @Test
  void thePolicyFollowsTheRecordingUnlessItIsTold() {
    FileScript on = tailedLog().describe(Attributes.MGLRU, "true");
    FileScript off = tailedLog().describe(Attributes.MGLRU, "false");

    assertThat(misses(on, "linux")).isEqualTo(misses(off, "linux:mglru=on")).isZero();
    assertThat(misses(off, "linux"))
        .isEqualTo(misses(on, "linux:mglru=off"))
        .isEqualTo(misses(tailedLog(), "linux"))
        .isGreaterThan(1000);
  }

  @Test
  void theSwitchIsOnOrOff() {
    assertThatThrownBy(() -> Policies.parse("linux:mglru=1"))
        .hasMessage("linux:mglru=1: mglru must be on or off");
  }

  private static long missesAfterAScan(int reads) {
    return Script.lookups(LongStream.range(0, 20L * reads).map(i -> i % 20).toArray())
        .get(LongStream.range(1000, 2000).toArray())
        .get(LongStream.range(0, 20).toArray())
        .replay("linux:mglru=on", 100)
        .misses()
        .capacity();
  }

  private static FileScript tailedLog() {
    FileScript script = FileScript.ofPages(0);
    for (long page = 0; page < 4000; page++) {
      script.handle(0).write(0, page * PAGE, PAGE).handle(1).read(0, page * PAGE, PAGE);
      if (page >= 500) {
        script.handle(2).read(0, (page - 500) * PAGE, PAGE);
      }
    }
    return script;
  }

  private static long misses(FileScript script, String policy) {
    return script
        .simulator()
        .replay(Policies.parse(policy), Capacity.entries(600))
        .misses()
        .total();
  }
}
