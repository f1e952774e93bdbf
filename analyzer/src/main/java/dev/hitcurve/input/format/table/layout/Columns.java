package dev.hitcurve.input.format.table.layout;

import dev.hitcurve.input.format.reader.ColumnRole;
import dev.hitcurve.input.format.reader.TableOptions;
import dev.hitcurve.support.InputException;
import dev.hitcurve.support.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds a table's columns, by the user's choice or by their usual names. */
public record Columns(InputTable table, TableOptions options) {
  public static final int ABSENT = -1;
  private static final int MAX_LISTED = 12;

  static boolean sameName(String chosen, String name) {
    return chosen.equalsIgnoreCase(name)
        || (!ColumnRole.plain(name).isEmpty()
            && ColumnRole.plain(chosen).equals(ColumnRole.plain(name)));
  }

  boolean isChosen(ColumnRole role) {
    return options.columns().containsKey(role);
  }

  /** The column for a role, among those that are not {@code taken}. */
  int find(ColumnRole role, Set<Integer> taken) {
    String chosen = options.columns().get(role);
    if (chosen != null) {
      return chosen(role, chosen);
    }
    List<Integer> found = new ArrayList<>(where(role::isCalled));
    found.removeAll(taken);
    options.columns().forEach((other, name) -> found.remove((Integer) chosen(other, name)));
    if (found.size() > 1) {
      List<Integer> exact =
          found.stream()
              .filter(column -> ColumnRole.plain(name(column)).equals(role.label()))
              .toList();
      if (exact.size() != 1) {
        throw new InputException(
            "the columns "
                + labels(found)
                + " could each be the "
                + role.label()
                + "; choose one with "
                + role.option());
      }
      return exact.get(0);
    }
    return found.isEmpty() ? ABSENT : found.get(0);
  }

  List<Integer> named(Set<String> plainNames) {
    return where(name -> plainNames.contains(ColumnRole.plain(name)));
  }

  public int named(String plainName) {
    return named(Set.of(plainName)).stream().findFirst().orElse(ABSENT);
  }

  String name(int column) {
    return column >= 0 && column < table.names().size() ? table.names().get(column) : "";
  }

  /** What the user can give to a column option. */
  String choices() {
    return table.names().isEmpty()
        ? "a number from 1 to " + table.width()
        : "one of " + labels(where(name -> true));
  }

  private int chosen(ColumnRole role, String chosen) {
    List<Integer> found = where(chosen::equals);
    if (found.isEmpty()) {
      found = where(name -> sameName(chosen, name));
    }
    if (found.size() == 1) {
      return found.get(0);
    }
    if (found.isEmpty() && chosen.equals(TableOptions.NO_COLUMN)) {
      return ABSENT;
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

  private List<Integer> where(Predicate<String> test) {
    return IntStream.range(0, table.names().size())
        .filter(column -> test.test(name(column)))
        .boxed()
        .toList();
  }

  private String labels(List<Integer> columns) {
    return columns.stream().limit(MAX_LISTED).map(table::label).collect(Collectors.joining(", "))
        + (columns.size() > MAX_LISTED ? ", ..." : "");
  }
}
