package dev.hitcurve.replay.linux;

import static dev.hitcurve.replay.linux.ReadAheadTest.linux;
import static dev.hitcurve.testing.FileScript.PAGE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.replay.cache.Traffic;
import dev.hitcurve.replay.result.Misses;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.testing.FileScript;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.FileMarks;
import dev.hitcurve.trace.Op;
import org.junit.jupiter.api.Test;

class FileSemanticsTest {
  @Test
  void aFileThatIsDeletedWhileOpenKeepsItsPagesUntilItsLastUse() {
    FileScript script = FileScript.ofPages(4).file("/older", 4 * PAGE).file("/newer", 4 * PAGE);
    script.read(1, 0, 4 * PAGE).read(0, 0, 4 * PAGE).call(Op.DELETE, 0, Event.NONE, Event.NONE);
    script.read(0, 0, 4 * PAGE);
    // Only if the deleted file has gone by now do the other two fit.
    script.read(2, 0, 4 * PAGE).read(1, 0, 4 * PAGE);

    Result result = linux(script, 8);

    assertThat(result.references()).isEqualTo(20);
    assertThat(result.misses()).isEqualTo(new Misses(12, 0, 0, 0, 0));
  }

  @Test
  void directReadsAreNoReferencesAndReachTheDeviceEveryTime() {
    FileScript script = FileScript.ofPages(100).handle(FileMarks.DIRECT);
    script.read(0, 50 * PAGE, 2 * PAGE).read(0, 50 * PAGE, 2 * PAGE);
    script.handle(1).read(0, 50 * PAGE, PAGE);

    Result result = linux(script, 100);

    assertThat(result.references()).isOne();
    assertThat(result.hits()).isZero();
    assertThat(result.traffic()).isEqualTo(new Traffic(5, 3, 3, 0, 0, 1, 0, 0));
  }

  @Test
  void aDirectWriteDropsTheCachedPage() {
    FileScript script = FileScript.ofPages(100).read(0, 50 * PAGE, PAGE);
    script.handle(FileMarks.DIRECT).write(0, 50 * PAGE, PAGE).write(0, 50 * PAGE, PAGE);
    script.handle(0).read(0, 50 * PAGE, PAGE);

    Result result = linux(script, 100);

    assertThat(result.misses().invalidated()).isOne();
    assertThat(result.traffic().pagesWritten()).isEqualTo(2);
  }
}
