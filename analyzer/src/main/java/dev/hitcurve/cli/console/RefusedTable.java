package dev.hitcurve.cli.console;

import com.google.common.base.Ascii;
import com.google.common.base.Strings;
import dev.hitcurve.report.form.Terminal;
import dev.hitcurve.support.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What follows the refusal of a table: its first rows with numbered columns, and what to try. */
public final class RefusedTable {
  private static final int LONGEST_FIELD = 24;
  private static final int MOST_COLUMNS = 60;
  private static final String GAP = "  ";

  private RefusedTable() {}

  /** {@code arguments} are those of the command that failed. */
  public static List<String> lines(InputException.Help help, List<String> arguments) {
    List<String> lines = new ArrayList<>();
    int columns = Math.min(MOST_COLUMNS, help.rows().stream().mapToInt(List::size).max().orElse(0));
    List<StringBuilder> block = List.of();
    for (int column = 0; column < columns; column++) {
      List<String> fields = column(help.rows(), column);
      int width = fields.stream().mapToInt(String::length).max().orElse(0);
      if (block.isEmpty() || block.get(0).length() + GAP.length() + width > Terminal.WIDTH) {
        add(block, lines);
        block = fields.stream().map(unused -> new StringBuilder()).toList();
      }
      for (int row = 0; row < fields.size(); row++) {
        block.get(row).append(GAP).append(Strings.padEnd(fields.get(row), width, ' '));
      }
    }
    add(block, lines);
    if (!help.options().isEmpty() && !arguments.isEmpty()) {
      List<String> command = new ArrayList<>(arguments);
      command.addAll(
          arguments.contains("--") ? arguments.indexOf("--") : arguments.size(), help.options());
      lines.add("");
      lines.add(
          "Try: hitcurve "
              + command.stream().map(RefusedTable::quoted).collect(Collectors.joining(" ")));
    }
    return lines;
  }

  private static List<String> column(List<List<String>> rows, int column) {
    return Stream.concat(
            Stream.of("[" + (column + 1) + "]"),
            rows.stream()
                .map(
                    row ->
                        Ascii.truncate(
                            Terminal.harmless(column < row.size() ? row.get(column) : ""),
                            LONGEST_FIELD,
                            "...")))
        .toList();
  }

  private static void add(List<StringBuilder> block, List<String> lines) {
    if (!block.isEmpty()) {
      lines.add("");
      block.forEach(line -> lines.add(line.toString().stripTrailing()));
    }
  }

  private static String quoted(String argument) {
    return argument.matches("[\\w%+,./:=@-]+")
        ? argument
        : "'" + Terminal.harmless(argument).replace("'", "'\\''") + "'";
  }
}
