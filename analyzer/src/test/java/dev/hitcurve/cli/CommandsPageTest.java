package dev.hitcurve.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.cli.console.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Keeps the manual's list of commands and options equal to the code's. */
class CommandsPageTest {
  private static final String MARK = "<!-- CommandsPageTest writes the rest of this page. -->\n";

  private final Map<String, CommandLine> commands =
      new LinkedHashMap<>(Main.commandLine(Console.ofProcess()).getSubcommands());

  @Test
  void thePageIsCurrent() throws IOException {
    Path page = Path.of(System.getProperty("hitcurve.root"), "docs", "commands.md");
    String written = Files.readString(page);
    commands.remove("help");
    String expected =
        written.substring(0, written.indexOf(MARK)) + MARK + commandTable() + optionTables();
    if (Boolean.getBoolean("rewriteDocs")) {
      Files.writeString(page, expected);
    }
    assertThat(page).as("run this test with -DrewriteDocs").hasContent(expected);
  }

  private String commandTable() {
    var table = new StringBuilder("\n## Commands\n\n| Command | Does |\n|---|---|\n");
    commands.forEach(
        (name, command) -> {
          CommandSpec spec = command.getCommandSpec();
          String parameters =
              spec.positionalParameters().stream()
                  .map(
                      parameter ->
                          " " + parameter.paramLabel() + (parameter.isMultiValue() ? "..." : ""))
                  .collect(Collectors.joining());
          table.append(row(name + parameters, spec.usageMessage().description()));
        });
    return table.toString();
  }

  /** Each option once, under the commands that share it. */
  private String optionTables() {
    Map<String, List<String>> commandsByRow = new LinkedHashMap<>();
    commands.forEach(
        (name, command) ->
            command.getCommandSpec().options().stream()
                .filter(option -> !option.usageHelp() && !option.versionHelp() && !option.hidden())
                .forEach(
                    option ->
                        commandsByRow
                            .computeIfAbsent(row(option), row -> new ArrayList<>())
                            .add(name)));
    Map<List<String>, String> rowsByCommands = new LinkedHashMap<>();
    commandsByRow.forEach((row, names) -> rowsByCommands.merge(names, row, String::concat));
    var tables = new StringBuilder();
    rowsByCommands.forEach(
        (names, rows) ->
            tables.append(
                "\n## Options of "
                    + String.join(", ", names)
                    + "\n\n| Option | Meaning |\n|---|---|\n"
                    + rows));
    return tables.toString();
  }

  private static String row(OptionSpec option) {
    String value =
        option.arity().min() == 0 ? " [" + option.paramLabel() + "]" : " " + option.paramLabel();
    return row(option.names()[0] + (option.arity().max() == 0 ? "" : value), option.description());
  }

  private static String row(String name, String[] description) {
    String text =
        String.join(" ", description).replaceAll("\\s+", " ").replaceAll("[*<_]", "\\\\$0");
    return "| `" + name.replace("|", "\\|") + "` | " + text.replace("|", "\\|") + " |\n";
  }
}
