package dev.hitcurve.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.cli.option.LoadingOptions;
import dev.hitcurve.cli.option.SourceOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Model.CommandSpec;

class MethodNamesTest {
  private static final Path SOURCES =
      Path.of(System.getProperty("hitcurve.root"), "analyzer/src/main/java/dev/hitcurve");
  private static final Pattern FLAG_IN_A_STRING =
      Pattern.compile("(?m)^[^\"*/\\n]*\"[^\\n]*?(?<![\\w-])(--[a-z][a-z-]*[a-z])");

  @Test
  void aFlagBecomesACall() {
    assertThat(MethodNames.in("line 3: bad; --skip-bad goes on"))
        .isEqualTo("line 3: bad; ReadSettings.skipBad() goes on");
    assertThat(MethodNames.in("give --date-order dmy or mdy"))
        .isEqualTo("give ReadSettings.dateOrder(\"dmy\") or dateOrder(\"mdy\")");
    assertThat(MethodNames.in("add --from 12ms."))
        .isEqualTo("add ReadSettings.from(Duration.ofMillis(12)).");
    assertThat(MethodNames.in("(--sample drops keys)"))
        .isEqualTo("(ReadSettings.sample() drops keys)");
  }

  @Test
  void aSuggestionBecomesCodeThatCompiles() {
    assertThat(
            MethodNames.in("--count-column hits repeats each row; give --key-column with 1 or 2"))
        .isEqualTo(
            "ReadSettings.countColumn(\"hits\") repeats each row; give ReadSettings.keyColumn() with 1 or 2");
    assertThat(
            MethodNames.calls(
                List.of(
                    "--key-column",
                    "a \"b\"",
                    "--header",
                    "--skip-bad",
                    "--page-size",
                    "4MiB",
                    "--sample",
                    "0.001")))
        .isEqualTo(
            ".keyColumn(\"a \\\"b\\\"\").header(true).skipBad().pageSize(4194304).sample(0.001)");
  }

  @Test
  void theUsersOwnTextStays() {
    String text = "/tmp/a--from/--format.csv: '--skip-bad' is not a number, nor is --verbose $1";
    assertThat(MethodNames.in(text)).isEqualTo(text);
  }

  /** A new reading flag needs a method of its name in {@link ReadSettings}. */
  @Test
  void everyReadingFlagHasAMethod() {
    assertThat(
            Stream.of(new SourceOptions(), new LoadingOptions())
                .flatMap(options -> CommandSpec.forAnnotatedObject(options).options().stream())
                .map(option -> MethodNames.in(option.longestName())))
        .hasSizeGreaterThan(15)
        .allMatch(call -> call.startsWith("ReadSettings."));
  }

  @Test
  void noMessageOfTheReadersKeepsAFlag() throws IOException {
    List<String> flags = new ArrayList<>();
    for (String folder : List.of("model", "input")) {
      try (Stream<Path> files = Files.walk(SOURCES.resolve(folder))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          FLAG_IN_A_STRING
              .matcher(Files.readString(file))
              .results()
              .forEach(found -> flags.add(found.group(1)));
        }
      }
    }
    assertThat(flags)
        .contains("--skip-bad")
        .map(MethodNames::in)
        .noneMatch(call -> call.contains("--"));
  }
}
