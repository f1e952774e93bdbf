package dev.hitcurve.cli.option;

import dev.hitcurve.support.InputException;
import dev.hitcurve.support.UsageException;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the agent records, and where to. */
public final class RecordingOptions {
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss", Locale.ROOT);

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "The trace to write. Default: hitcurve-DATE-TIME.hct.")
  private @Nullable Path out;

  @Option(
      names = "--agent",
      paramLabel = "KEY=VALUE",
      description = "Options for the agent, such as files=/data/**; may be repeated.")
  private List<String> agentOptions = new ArrayList<>();

  /** The trace's absolute path, once it is known that the agent may write it. */
  public Path trace(String prefix, boolean overwrite) {
    if (out == null) {
      String stem = prefix + "-" + STAMP.format(LocalDateTime.now(ZoneId.systemDefault()));
      out = Path.of(stem + ".hct");
      for (int copy = 2; Files.exists(out); copy++) {
        out = Path.of(stem + "-" + copy + ".hct");
      }
    }
    if (Files.exists(out) && !overwrite) {
      throw new UsageException(out + " exists; choose another --out, or add --overwrite");
    }
    return out.toAbsolutePath();
  }

  public boolean rolls() {
    return agentOptions.stream().anyMatch(options -> options.matches("(?s)(.*,)?roll=.*"));
  }

  /** Makes way for the trace. Left to the agent, each of a script's JVMs would replace the last. */
  public static void clear(Path trace, boolean overwrite) {
    try {
      if (overwrite && Files.isRegularFile(trace)) {
        Files.delete(trace);
      }
    } catch (IOException e) {
      throw InputException.about(trace, e);
    }
  }

  /** As {@link #forAgent(Path, double)}, for a single JVM, which can replace the trace itself. */
  public String forAgent(Path trace, double sampleRate, boolean overwrite) {
    String options = forAgent(trace, sampleRate);
    return overwrite && !options.contains(",overwrite=") ? options + ",overwrite=true" : options;
  }

  /** The text after {@code -javaagent:jar=}. */
  public String forAgent(Path trace, double sampleRate) {
    return forAgent(trace, sampleRate, agentOptions);
  }

  public static String forAgent(Path trace, double sampleRate, List<String> agentOptions) {
    // A comma would end the option. One in the working directory's name can be avoided.
    Path named =
        trace.toString().contains(",") ? Path.of("").toAbsolutePath().relativize(trace) : trace;
    if (named.toString().contains(",")) {
      throw new UsageException("the agent cannot write to a path with a comma: " + named);
    }
    List<String> options = new ArrayList<>(List.of("out=" + named));

    if (sampleRate < 1) {
      options.add("sample=" + BigDecimal.valueOf(sampleRate).toPlainString());
    }
    options.addAll(agentOptions);
    return String.join(",", options);
  }
}
