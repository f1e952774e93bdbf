package dev.hitcurve.benchmarks.agent;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs {@link CaffeineHit} under JMH, on this many threads. */
record CallTimes(Scratch scratch, int threads) implements Benchmark {
  private static final TimeValue ITERATION = TimeValue.milliseconds(200);

  @Override
  public void round(List<Setup> setups, long seed, Results results)
      throws IOException, RunnerException {
    for (Setup setup : setups) {
      Path trace = scratch.next(".hct");
      boolean flight = setup.records() == Setup.Records.FLIGHT;
      RunResult result =
          fork(flight ? "CaffeineHit.hitWithEvent$" : "CaffeineHit.hit$", setup.flags(trace));
      long calls = result.getBenchmarkResults().iterator().next().getMetadata().getMeasurementOps();
      double eventsPerCall = setup.verify(trace, calls);
      // The mean, since the fastest iteration is one in which the writer held nobody up.
      double nanos = result.getPrimaryResult().getScore();
      results.addCost("ns a call", setup, nanos);
      results.addFigure("million events a second", setup, eventsPerCall * threads * 1e3 / nanos);
      results.addFigure(
          "bytes allocated a call",
          setup,
          Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
              .getScore());
    }
  }

  private RunResult fork(String benchmark, List<String> flags) throws RunnerException {
    return new Runner(
            new OptionsBuilder()
                .include(benchmark)
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .threads(threads)
                .forks(1)
                .jvmArgs(flags.toArray(String[]::new))
                .warmupIterations(8)
                .warmupTime(ITERATION)
                .measurementIterations(12)
                .measurementTime(ITERATION)
                .addProfiler(GCProfiler.class)
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true)
                .build())
        .runSingle();
  }
}
