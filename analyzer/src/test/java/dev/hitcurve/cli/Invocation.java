package dev.hitcurve.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hitcurve.cli.console.Console;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;

/** One run of the command line in this JVM. */
public record Invocation(int exitCode, String out, String err) {
  public static Invocation of(Object... arguments) {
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

  /** The run failed with one line on standard error, and nothing on standard output. */
  public void assertFailed(int code, String... phrases) {
    assertThat(exitCode).as(err).isEqualTo(code);
    assertThat(out).isEmpty();
    assertThat(err).hasLineCount(1).contains(phrases);
  }
}
