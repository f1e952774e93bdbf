package dev.hitcurve.samples.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.OnEachJdk;
import dev.hitcurve.samples.harness.Prerequisites;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.samples.harness.Trace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When the output fails, the recording stops with one line and the application goes on. */
class OutputFailureIT {
  @TempDir Path directory;

  @OnEachJdk
  void fullDisk(Jdk jdk) throws IOException {
    Prerequisites.requireCommand("sh");
    // A limit on the size of files makes writes fail part of the way, as a full disk does.
    Launch launch =
        Launch.on(jdk, directory).through("sh", "-c", "ulimit -f 200; exec \"$@\"", "sh");

    try (Run run = launch.agent("out=a.hct").start(Service.class)) {
      Service.work(run, 50_000);
      assertSurvives(run, "cannot write " + run.traceFiles().get(0), 50_000);
    }
    assertThat(Trace.read(directory.resolve("a.hct")).summary().finished()).isFalse();
  }

  @Test
  void aFirstWriteThatFailsLeavesNoFile() {
    Prerequisites.requireCommand("sh");
    // The limit would hold for the files that take the output too, so that goes through a pipe.
    String script = "(ulimit -f 0; exec \"$@\") 2>&1 | cat";
    Run run =
        Launch.in(directory).through("sh", "-c", script, "sh").agent("out=a.hct").run(Hello.class);

    assertThat(run.succeeded().out()).matches("hitcurve: not recording: cannot write .*\nhello\n");
    assertThat(directory.resolve("a.hct")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({"size=16m, is nearly full", "'size=64m,nr_inodes=1', cannot write"})
  void aFullDiskAtLaunchLeavesTheApplicationUnrecorded(String disk, String reason)
      throws IOException {
    Prerequisites.requireCommand("unshare");
    Files.createDirectory(directory.resolve("disk"));
    String mount = "mount -t tmpfs -o " + disk + " none disk";
    Prerequisites.require(
        Launch.in(directory).command("unshare", "-rm", "sh", "-c", mount).exitCode() == 0,
        "the right to mount in a user namespace");
    Run run =
        Launch.in(directory)
            .through("unshare", "-rm", "sh", "-c", mount + " && \"$@\" && ls disk", "sh")
            .agent("out=disk/a.hct")
            .run(Hello.class);

    assertThat(run.succeeded().out().lines()).containsExactly("hello");
    assertThat(run.err()).hasLineCount(1).startsWith("hitcurve: not recording: ").contains(reason);
  }

  static final class Hello {
    public static void main(String[] args) {
      System.out.println("hello");
    }
  }

  @OnEachJdk
  void directoryRemoved(Jdk jdk) throws IOException {
    Path traces = Files.createDirectory(directory.resolve("traces"));

    try (Run run = Launch.on(jdk, directory).agent("out=traces/a.hct").start(Service.class)) {
      Service.work(run, 50_000);
      Files.delete(traces.resolve("a.hct"));
      Files.delete(traces);
      assertSurvives(run, run.traceFiles().get(0) + " was removed", 50_000);
    }
  }

  @Test
  void budgetUsedUp() throws IOException {
    try (Run run = Launch.in(directory).agent("out=a.hct,maxsize=256KiB").start(Service.class)) {
      Service.work(run, 50_000);
      assertSurvives(run, "the trace reached its maxsize", 50_000);
    }

    assertThat(Files.size(directory.resolve("a.hct"))).isBetween(128L << 10, 256L << 10);
    Trace trace = Trace.read(directory.resolve("a.hct"));
    assertThat(trace.summary().finished()).isTrue();
    assertThat(trace.recording().get("stopReason")).contains("maxsize");
    assertThat(trace.recording()).doesNotContainKey("lostEvents");
  }

  private static void assertSurvives(Run run, String reason, long lookups) throws IOException {
    run.awaitOutput("hitcurve: recording stopped: " + reason);
    Service.work(run, 10);
    assertThat(run.succeeded().out().lines())
        .containsExactly(
            "ready",
            "round 1 read 10",
            "round 2 read 10",
            "lookups=" + (lookups + 10) + " hits=10");
    assertThat(run.err()).hasLineCount(2);
  }
}
