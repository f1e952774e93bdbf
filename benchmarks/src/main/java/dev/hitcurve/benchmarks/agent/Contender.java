package dev.hitcurve.benchmarks.agent;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A running {@link Worker}. */
final class Contender {
  private static final List<String> FLAGS =
      List.of(
          // G1's background threads take from nothing to a fifth of the time, by chance.
          "-XX:+UseSerialGC",
          "-Xms512m",
          "-Xmx512m",
          // H2 keeps weak references to the pages that it evicts. A JVM that promotes them early
          // finds them again, reads its file half as often, and is a fifth faster.
          "-XX:SurvivorRatio=4",
          "-XX:TargetSurvivorRatio=100",
          // With small pages, a JVM's speed depends on which ones it happened to get.
          "-XX:+UseTransparentHugePages",
          // The JIT then decides by the requests, which all JVMs share, and not by timing.
          "-Xbatch",
          "-XX:-UseDynamicNumberOfCompilerThreads");

  final Setup setup;
  private final Path trace;
  private final Path errors;
  private final Process process;
  private long requests;

  Contender(Setup setup, Scratch scratch, String application, Path data, long seed)
      throws IOException {
    this.setup = setup;
    trace = scratch.next(".hct");
    errors = scratch.next(".txt");
    List<String> command = setup.java(trace, List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(1, FLAGS); // Before the user's, which may override them.
    command.addAll(List.of(Worker.class.getName(), application, data.toString(), "" + seed));
    process = new ProcessBuilder(command).redirectError(errors.toFile()).start();
  }

  /** Serves this many batches, and returns the sum of all results so far. */
  String work(int batches) throws IOException {
    process.outputWriter().append(batches + "\n").flush();
    requests += (long) batches * Worker.BATCH;
    String checksum = process.inputReader().readLine();
    if (checksum == null) {
      throw new IllegalStateException(setup.name() + " has ended: " + Files.readString(errors));
    }
    return checksum;
  }

  /** Has the application work on the same core as in the other JVMs, since cores differ too. */
  void pin() throws IOException, InterruptedException {
    String core =
        Files.readString(Path.of("/proc/self/status"))
            .replaceFirst("(?s).*Cpus_allowed_list:\\s*(\\d+).*", "$1");
    for (JvmThread thread : JvmThread.allOf(process)) {
      if (thread.isForeground()) {
        ProcessBuilder taskset = new ProcessBuilder("taskset", "-cp", core, thread.id());
        if (taskset.redirectOutput(ProcessBuilder.Redirect.DISCARD).start().waitFor() != 0) {
          throw new IllegalStateException(taskset.command() + " failed");
        }
      }
    }
  }

  CpuTimes cpu() throws IOException {
    return CpuTimes.of(process);
  }

  /** The number of system calls that have read something. */
  long reads() throws IOException {
    String counts = Files.readString(Path.of("/proc/" + process.pid() + "/io"));
    return Long.parseLong(counts.replaceFirst("(?s).*syscr: (\\d+).*", "$1"));
  }

  void finish() throws IOException, InterruptedException {
    process.outputWriter().close();
    if (process.waitFor() != 0) {
      throw new IllegalStateException(setup.name() + " failed: " + Files.readString(errors));
    }
    setup.verify(trace, requests);
  }
}
