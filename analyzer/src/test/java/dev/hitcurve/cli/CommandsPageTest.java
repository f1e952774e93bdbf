package dev.hitcurve.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.cli.console.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Keeps the manual's list of commands and options equal to the code's. */
class CommandsPageTest {
  private static final String MARK = "<!-- The rest of this page is generated from the code. -->\n";
  private static final String BASE = "analyze";

  private final Map<String, CommandLine> commands =
      new LinkedHashMap<>(Main.commandLine(Console.ofProcess()).getSubcommands());

  @Test
  void thePageIsCurrent() throws IOException {
    Path page = Path.of(System.getProperty("hitcurve.root"), "docs", "commands.md");
    String written = Files.readString(page);
    commands.remove("help");
    String expected =
        written.substring(0, written.indexOf(MARK))
            + MARK
            + commandTable()
            + commands.values().stream()
                .map(command -> section(command.getCommandSpec()))
                .collect(Collectors.joining());
    if (Boolean.getBoolean("rewriteDocs")) {
      Files.writeString(page, expected);
    }
    assertThat(page).as("run this test with -DrewriteDocs").hasContent(expected);
  }

  private String commandTable() {
    var table = new StringBuilder("\n## Commands\n\n| Command | Does |\n|---|---|\n");
    commands.forEach(
        (name, command) ->
            table.append(
                "| [`%s`](#%s) | %s |\n"
                    .formatted(
                        name, name, text(command.getCommandSpec().usageMessage().description()))));
    return table.toString();
  }

  /** Other commands name the options that they share with analyze, which has all of its own. */
  private String section(CommandSpec command) {
    List<OptionSpec> options = optionsOf(command);
    List<String> ofAnalyze =
        command.name().equals(BASE)
            ? List.of()
            : optionsOf(commands.get(BASE).getCommandSpec()).stream()
                .map(CommandsPageTest::row)
                .toList();
    List<OptionSpec> shared =
        options.stream().filter(option -> ofAnalyze.contains(row(option))).toList();
    String parameters =
        command.positionalParameters().stream()
            .map(
                parameter -> " " + parameter.paramLabel() + (parameter.isMultiValue() ? "..." : ""))
            .collect(Collectors.joining());
    String rows =
        command.positionalParameters().stream()
                .map(parameter -> row(parameter.paramLabel(), parameter.description()))
                .collect(Collectors.joining())
            + options.stream()
                .filter(option -> !shared.contains(option))
                .map(CommandsPageTest::row)
                .collect(Collectors.joining());
    String example =
        String.join("", command.usageMessage().footer())
            .replaceFirst("(?s).*?Example: +", "")
            .replace("%%", "%")
            .strip();
    return "\n## %s\n\n```\n%s\n```\n"
            .formatted(
                command.name(),
                example.startsWith("hitcurve")
                    ? example
                    : "hitcurve " + command.name() + parameters)
        + (rows.isEmpty() ? "" : "\n| Option | Meaning |\n|---|---|\n" + rows)
        + (shared.isEmpty()
            ? ""
            : shared.stream()
                .map(option -> "`" + option.names()[0] + "`")
                .collect(Collectors.joining(", ", "\nAs for [analyze](#analyze): ", ".\n")));
  }

  private static List<OptionSpec> optionsOf(CommandSpec command) {
    return Stream.concat(
            HelpLayout.mainOptions(command).stream(), HelpLayout.otherOptions(command).stream())
        .filter(option -> !option.usageHelp() && !option.versionHelp())
        .toList();
  }

  private static String row(OptionSpec option) {
    String value =
        option.arity().min() == 0 ? " [" + option.paramLabel() + "]" : " " + option.paramLabel();
    return row(option.names()[0] + (option.arity().max() == 0 ? "" : value), option.description());
  }

  private static String row(String name, String[] description) {
    return "| `" + name.replace("|", "\\|") + "` | " + text(description) + " |\n";
  }

  private static String text(String[] description) {
    return String.join(" ", description).replaceAll("\\s+", " ").replaceAll("[*<_|]", "\\\\$0");
  }
}
