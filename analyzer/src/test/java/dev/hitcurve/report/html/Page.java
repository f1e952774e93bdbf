package dev.hitcurve.report.html;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hitcurve.cli.Invocation;
import dev.hitcurve.report.form.Numbers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A command's page, with the JSON from the same run. */
record Page(Path file, JsonNode json) {
  static Page of(Path directory, Object... arguments) throws IOException {
    Path file = Files.createTempFile(directory, "report", ".html");
    Object[] all =
        Stream.concat(Stream.of(arguments), Stream.of("--html", file, "--json", "-")).toArray();
    return new Page(file, Invocation.of(all).json());
  }

  /** A rate in the JSON, as the terminal would print it. */
  String percent(String pointer) {
    assertThat(json.at(pointer).isNumber()).as(pointer).isTrue();
    return Numbers.percent(json.at(pointer).asDouble());
  }

  String count(String pointer) {
    assertThat(json.at(pointer).isNumber()).as(pointer).isTrue();
    return Numbers.count(json.at(pointer).asLong());
  }

  String text(String pointer) {
    assertThat(json.at(pointer).isTextual()).as(pointer).isTrue();
    return json.at(pointer).asText();
  }
}
