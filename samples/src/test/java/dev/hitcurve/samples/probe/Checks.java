package dev.hitcurve.samples.probe;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.Prerequisites;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.samples.harness.Trace;
import dev.hitcurve.trace.Op;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.DataFormatException;
import org.HdrHistogram.Histogram;

/** What the tests of all probes assert, and what their applications print for it. */
public final class Checks {
  private Checks() {}

  public static void printStatistics(String name, long hits, long misses) {
    System.out.printf("%1$s.hits=%2$d %1$s.misses=%3$d%n", name, hits, misses);
  }

  public static void assertCounts(Trace.StreamData stream, Run run, String name) {
    assertThat(stream.hits())
        .as("hits of %s", name)
        .isPositive()
        .isEqualTo(run.printed(name + ".hits"));
    assertThat(stream.misses())
        .as("misses of %s", name)
        .isPositive()
        .isEqualTo(run.printed(name + ".misses"));
    assertThat(stream.count(Op.GET))
        .as("lookups of %s", name)
        .isEqualTo(stream.hits() + stream.misses());
  }

  public static String story(Trace.StreamData stream) {
    return String.join(", ", stream.story());
  }

  static Histogram missCost(Trace.StreamData stream) {
    assertThat(stream.attributes()).containsKey("missCostNanos");
    try {
      return Histogram.fromString(stream.attributes().get("missCostNanos"));
    } catch (DataFormatException e) {
      throw new AssertionError(e);
    }
  }

  /** Launches with another version of a library ahead of the tests' own. */
  static Launch with(String jar, Launch launch) {
    Path version = Prerequisites.inProject("samples/target/other-versions/" + jar);
    assertThat(version).exists();
    return launch.classPath(version, System.getProperty("java.class.path"));
  }

  public static void onThreads(int count, Consumer<Random> work) {
    IntStream.range(0, count)
        .mapToObj(
            seed ->
                CompletableFuture.runAsync(
                    () -> work.accept(new Random(seed)), task -> new Thread(task).start()))
        .toList()
        .forEach(CompletableFuture::join);
  }
}
