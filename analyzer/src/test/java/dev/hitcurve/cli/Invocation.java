package dev.hitcurve.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hitcurve.cli.console.Console;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** One run of the command line in this JVM. */
public record Invocation(int exitCode, String out, String err) {
  private static final Set<String> ADVISING = Set.of("analyze", "run", "attach", "demo", "compare");

  /** A command that advises gets {@code --full}, so that its text has every figure. */
  public static Invocation of(Object... arguments) {
    List<Object> all = new ArrayList<>(List.of(arguments));
    if (!all.isEmpty() && ADVISING.contains(all.get(0).toString()) && !all.contains("--full")) {
      all.add(1, "--full");
    }
    return asTyped(all.toArray());
  }

  public static Invocation asTyped(Object... arguments) {
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    int exitCode =
        Main.run(
            new Console(out, err, false),
            Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
    return new Invocation(
        exitCode, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  /** The output of a run that must have succeeded. */
  public List<String> lines() {
    assertThat(exitCode).as(err).isZero();
    return out.lines().toList();
  }

  public JsonNode json() throws IOException {
    return new ObjectMapper().readTree(String.join("\n", lines()));
  }

  /**
   * The run failed with one line on standard error, perhaps above a table, and nothing on standard
   * output.
   */
  public void assertFailed(int code, String... phrases) {
    assertThat(exitCode).as(err).isEqualTo(code);
    assertThat(out).isEmpty();
    assertThat(err.split("\\R\\R", 2)[0]).hasLineCount(1).contains(phrases);
  }
}
