package dev.hitcurve.launch;

import dev.hitcurve.support.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jline.utils.Signals;
import org.jspecify.annotations.Nullable;

/** Runs a command under the agent. */
public final class RecordedCommand {
  private static final String TOOL_OPTIONS = "JAVA_TOOL_OPTIONS";

  private RecordedCommand() {}

  /**
   * Returns the command's exit code. Ctrl-C ends the command and not this process, so that what was
   * recorded can still be analyzed.
   *
   * @param outputAside where the command's output goes, if not to standard output
   */
  public static int run(
      List<String> command, String agentOptions, @Nullable OutputStream outputAside) {
    try (Bundled agent = Bundled.agent()) {
      String flag = "-javaagent:" + agent.path() + "=";
      // The file lasts as long as this process, since a script may start a JVM at any time.
      String options =
          AgentArgument.fits(toolOptions(flag + agentOptions))
              ? agentOptions
              : "@"
                  + AgentArgument.save(
                      agentOptions, Objects.requireNonNull(agent.path().getParent()));
      ProcessBuilder builder = withAgent(command, flag + options).inheritIO();
      if (outputAside != null) {
        builder.redirectOutput(ProcessBuilder.Redirect.PIPE);
      }
      return await(builder.start(), outputAside);
    } catch (IOException e) {
      Throwable reason = Objects.requireNonNullElse(e.getCause(), e);
      throw new InputException("cannot run " + command.get(0) + ": " + reason.getMessage(), e);
    }
  }

  /** A script or a build tool passes its environment on to whichever JVMs it starts. */
  private static ProcessBuilder withAgent(List<String> command, String flag) {
    if (command.get(0).matches("(.*[/\\\\])?javaw?(\\.exe)?")) {
      List<String> arguments = new ArrayList<>(command);
      arguments.add(1, flag);
      return new ProcessBuilder(arguments);
    }
    var builder = new ProcessBuilder(command);
    builder.environment().put(TOOL_OPTIONS, toolOptions(flag));
    return builder;
  }

  private static String toolOptions(String flag) {
    String inherited = System.getenv(TOOL_OPTIONS);
    return (inherited == null ? "" : inherited + " ") + '"' + flag.replace("\"", "\"'\"'\"") + '"';
  }

  private static int await(Process process, @Nullable OutputStream outputAside) throws IOException {
    // A terminal sends Ctrl-C to the command too; a signal to this process alone is passed on.
    Object interrupt = Signals.register("INT", () -> process.toHandle().destroy());
    Object terminate = Signals.register("TERM", () -> process.toHandle().destroy());
    try {
      if (outputAside != null) {
        process.getInputStream().transferTo(outputAside);
      }
      return process.onExit().join().exitValue();
    } finally {
      Signals.unregister("INT", interrupt);
      Signals.unregister("TERM", terminate);
    }
  }
}
