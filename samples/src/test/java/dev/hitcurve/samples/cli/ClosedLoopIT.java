package dev.hitcurve.samples.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.samples.harness.Hitcurve;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.workload.ClosedLoop;
import dev.hitcurve.samples.workload.Traffic;
import dev.hitcurve.samples.workload.Workload;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A short form of the prediction benchmark. It leaves out expiry, whose outcome depends on the
 * machine keeping to the schedule.
 */
class ClosedLoopIT {
  private static final int COPIES = 7;

  @Test
  void predictionsForOtherSizesComeTrue(@TempDir Path directory) throws Exception {
    var loop = new ClosedLoop(Launch.AGENT_JAR, Hitcurve.JAR, directory, COPIES);
    List<ClosedLoop.Trial> trials = new ArrayList<>();
    trials.addAll(loop.run(new Workload(Traffic.ZIPF, 40_000, 5000, 0, 4)));
    trials.addAll(loop.run(new Workload(Traffic.LOOP, 40_000, 4000, 0, 1)));
    trials.addAll(loop.run(new Workload(Traffic.SCANS, 40_000, 4000, 0, 1)));

    assertThat(trials)
        .hasSize(36)
        .allSatisfy(trial -> assertThat(trial.error()).as("%s", trial).isLessThan(2));
    assertThat(trials.stream().mapToDouble(ClosedLoop.Trial::error).average().orElseThrow())
        .isLessThan(0.5);
  }
}
