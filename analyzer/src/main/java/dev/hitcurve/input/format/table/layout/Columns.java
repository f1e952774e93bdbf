package dev.hitcurve.input.format.table.layout;

import com.google.common.base.Splitter;
import dev.hitcurve.input.format.reader.ColumnRole;
import dev.hitcurve.input.format.reader.TableOptions;
import dev.hitcurve.support.UsageException;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds a table's columns by their names, or as the user chose them. */
public record Columns(InputTable table, TableOptions options) {
  public static final int ABSENT = -1;

  private static final int MAX_LISTED = 12;

  static boolean sameName(String chosen, String name) {
    return chosen.equalsIgnoreCase(name)
        || (!ColumnRole.plain(name).isEmpty()
            && ColumnRole.plain(chosen).equals(ColumnRole.plain(name)));
  }

  public boolean isChosen(ColumnRole role) {
    return options.columns().containsKey(role);
  }

  /** Empty if the user chose none, or made no choice. A key may have several columns. */
  public List<Integer> chosen(ColumnRole role) {
    String chosen = options.columns().getOrDefault(role, TableOptions.NO_COLUMN);
    if (!isChosen(role) || (chosen.equals(TableOptions.NO_COLUMN) && named(chosen) == ABSENT)) {
      return List.of();
    }
    boolean several = role == ColumnRole.KEY && where(chosen::equalsIgnoreCase).isEmpty();
    return (several ? Splitter.on(',').splitToStream(chosen) : Stream.of(chosen))
        .map(part -> find(role, part))
        .toList();
  }

  public List<Integer> named(Set<String> plainNames) {
    return where(name -> plainNames.contains(ColumnRole.plain(name)));
  }

  public int named(String plainName) {
    return named(Set.of(plainName)).stream().findFirst().orElse(ABSENT);
  }

  public List<Integer> where(Predicate<String> test) {
    return IntStream.range(0, table.names().size())
        .filter(column -> test.test(name(column)))
        .boxed()
        .toList();
  }

  public String name(int column) {
    return column >= 0 && column < table.names().size() ? table.names().get(column) : "";
  }

  public String plainName(int column) {
    return ColumnRole.plain(name(column));
  }

  /**
   * What stands for a column in an option: its name if that is simple and its own, or its number.
   */
  public String argument(int column) {
    String name = name(column);
    return name.matches("[a-zA-Z_][\\w.]{0,60}") && where(name::equalsIgnoreCase).size() == 1
        ? name
        : String.valueOf(column + 1);
  }

  /** What the user can give to a column option. */
  public String choices() {
    return table.names().isEmpty()
        ? "a number from 1 to " + table.width()
        : "one of " + labels(where(name -> true));
  }

  public String labels(List<Integer> columns) {
    return columns.stream().limit(MAX_LISTED).map(table::label).collect(Collectors.joining(", "))
        + (columns.size() > MAX_LISTED ? ", ..." : "");
  }

  private int find(ColumnRole role, String chosen) {
    List<Integer> found = where(chosen::equals);
    if (found.isEmpty()) {
      found = where(name -> sameName(chosen, name));
    }
    if (found.size() == 1) {
      return found.get(0);
    }
    if (chosen.matches("[1-9]\\d{0,3}") && Integer.parseInt(chosen) <= table.width()) {
      return Integer.parseInt(chosen) - 1;
    }
    throw new UsageException(
        role.option()
            + ": "
            + (found.isEmpty()
                ? "there is no column '" + chosen + "'; give " + choices()
                : "several columns are named '" + chosen + "'; give a number, from 1"));
  }
}
