package dev.hitcurve.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hitcurve.cli.Invocation;
import dev.hitcurve.testing.FileScript;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HtmlOutputTest {
  @TempDir Path directory;

  private Path trace() throws IOException {
    return Files.writeString(directory.resolve("keys.txt"), "a\nb\na\n");
  }

  @Test
  void standardOutputGetsThePageAloneWithTheJsonAndTheLicenceInIt() throws IOException {
    List<String> lines = Invocation.of("analyze", trace(), "--html", "-").lines();
    assertThat(lines).startsWith("<!doctype html>").endsWith("</html>").contains("/*! uPlot");
    assertThat(lines).anyMatch(line -> line.startsWith("Permission is hereby granted"));
    String data =
        lines.stream()
            .filter(line -> line.startsWith("<script id=\"report\""))
            .findFirst()
            .orElseThrow();
    assertThat(new ObjectMapper().readTree(data.replaceAll("</?script[^>]*>", "")))
        .isEqualTo(Invocation.of("analyze", trace(), "--json", "-").json());
  }

  @Test
  void thePageDoesNotDependOnTheNumberOfThreads() throws IOException {
    Path trace = FileScript.random(1, 2000).writeTo(directory.resolve("files.hct"));
    assertThat(Invocation.of("analyze", trace, "--html", "-", "--threads", 1).lines())
        .isEqualTo(Invocation.of("analyze", trace, "--html", "-", "--threads", 4).lines());
  }

  @Test
  void aPageThatCannotBeWrittenIsRefusedAtOnce() throws IOException {
    Invocation.of("analyze", trace(), "--html", trace()).assertFailed(2, "is an input");
    Invocation.of("analyze", trace(), "--html", "-", "--json", "-")
        .assertFailed(2, "standard output");
    Invocation.of("analyze", trace(), "--html", directory.resolve("no/where.html"))
        .assertFailed(1, "where.html");
  }

  @Test
  void theDefaultPageReplacesAnEarlierReportAndNothingElse() throws IOException {
    Path recording = directory.resolve("index.hct");
    Path page = directory.resolve("index.html");
    Invocation.of("info", trace(), "--html", page).lines();
    assertThat(DefaultPage.beside(recording, List.of())).isEqualTo(page.toString());
    Files.writeString(page, "<!doctype html>\nSomebody's home page");
    assertThat(DefaultPage.beside(recording, List.of()))
        .isEqualTo(directory.resolve("index-2.html").toString());
  }
}
