package dev.hitcurve.benchmarks.watch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A class of this package in a JVM of its own, which the agent records into a watched folder. */
final class Recorded implements AutoCloseable {
  private final Process process;

  Recorded(Watcher watcher, String agentOptions, Class<?> main, Object... arguments)
      throws IOException {
    String agent =
        "-javaagent:agent/target/hitcurve-agent.jar=out="
            + watcher.folder.resolve("app.hct")
            + ",roll=30s,"
            + agentOptions;
    List<String> command =
        new ArrayList<>(
            List.of(
                Watcher.tool("java"),
                "-XX:+UseSerialGC",
                agent,
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
    Stream.of(arguments).map(String::valueOf).forEach(command::add);
    process = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
  }

  /** Sends it a byte. */
  void nudge() throws IOException {
    process.getOutputStream().write('\n');
    process.getOutputStream().flush();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
