package dev.hitcurve.benchmarks.agent;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;

/** The time from start to exit of a program that does nothing. */
record StartTime(Scratch scratch) implements Benchmark {
  /** The program. */
  static final class Nothing {
    private Nothing() {}

    public static void main(String[] args) {}
  }

  @Override
  public void round(List<Setup> setups, long seed, Results results) throws Exception {
    for (Setup setup : setups) {
      Path trace = scratch.next(".hct");
      List<String> command = setup.java(trace, List.of("-cp", classes(), Nothing.class.getName()));
      long start = System.nanoTime();
      int exitCode =
          new ProcessBuilder(command)
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start()
              .waitFor();
      results.addCost("ms from start to exit", setup, (System.nanoTime() - start) / 1e6);
      if (exitCode != 0) {
        throw new IllegalStateException(command + " exited with " + exitCode);
      }
      setup.verify(trace, 0);
    }
  }

  private static String classes() throws URISyntaxException {
    return Path.of(Nothing.class.getProtectionDomain().getCodeSource().getLocation().toURI())
        .toString();
  }
}
