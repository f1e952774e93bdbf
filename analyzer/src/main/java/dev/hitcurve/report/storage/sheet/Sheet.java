package dev.hitcurve.report.storage.sheet;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.CaseFormat;
import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.report.form.Table;
import dev.hitcurve.report.form.Terminal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Rows whose columns are defined once for the terminal, JSON and CSV. A column's name is its JSON
 * field, and in snake case its CSV header; one without a heading is left off the terminal.
 */
public final class Sheet<T> {
  private record Column<T>(
      String name,
      String heading,
      Function<T, ? extends @Nullable Object> value,
      Function<T, String> text) {}

  private static final String NO_VALUE = "-";

  private final List<T> rows;
  private final Predicate<T> estimated;
  private final List<Column<T>> columns = new ArrayList<>();

  Sheet(List<T> rows, Predicate<T> estimated) {
    this.rows = rows;
    this.estimated = estimated;
  }

  public Sheet(List<T> rows, boolean estimated) {
    this(rows, row -> estimated);
  }

  /** A column that the terminal shows as {@code text}. */
  public Sheet<T> shown(
      String name,
      String heading,
      Function<T, ? extends @Nullable Object> value,
      Function<T, String> text) {
    columns.add(new Column<>(name, heading, value, text));
    return this;
  }

  public Sheet<T> text(String name, String heading, Function<T, @Nullable String> value) {
    return shown(name, heading, value, row -> Objects.toString(value.apply(row), NO_VALUE));
  }

  /** A figure that was chosen or seen in full, and so is never an estimate. */
  public Sheet<T> exact(
      String name, String heading, NumberStyle unit, Function<T, @Nullable Number> value) {
    return shown(name, heading, value, row -> format(unit, value.apply(row), false));
  }

  Sheet<T> figure(
      String name, String heading, NumberStyle unit, Function<T, @Nullable Number> value) {
    return shown(name, heading, value, row -> format(unit, value.apply(row), estimated.test(row)));
  }

  /** A figure that the terminal holds back in some rows. */
  Sheet<T> figure(
      String name,
      String heading,
      NumberStyle unit,
      Function<T, @Nullable Number> value,
      Predicate<T> heldBack) {
    return shown(
        name,
        heading,
        value,
        row -> format(unit, heldBack.test(row) ? null : value.apply(row), estimated.test(row)));
  }

  public int size() {
    return rows.size();
  }

  /** The same columns over other rows. */
  public Sheet<T> over(List<T> others) {
    var sheet = new Sheet<>(others, estimated);
    sheet.columns.addAll(columns);
    return sheet;
  }

  /** Leaves out the columns in which no row has a value. */
  public void print(Terminal terminal, int mostRows) {
    List<T> first = rows.subList(0, Math.min(mostRows, rows.size()));
    List<Column<T>> shown =
        columns.stream()
            .filter(column -> !column.heading.isEmpty())
            .filter(
                column ->
                    first.stream()
                        .map(column.text)
                        .anyMatch(text -> !text.isEmpty() && !text.equals(NO_VALUE)))
            .toList();
    var table = new Table(shown.stream().map(column -> column.heading.strip()).toList());
    first.forEach(
        row -> table.addRow(shown.stream().map(column -> column.text.apply(row)).toList()));
    terminal.blank();
    terminal.table(table);
    if (first.size() < rows.size()) {
      terminal.line("and " + Numbers.count(rows.size() - first.size()) + " more");
    }
  }

  public void print(Terminal terminal) {
    print(terminal, rows.size());
  }

  public void json(ArrayNode array, int mostRows) {
    for (T row : rows.subList(0, Math.min(mostRows, rows.size()))) {
      ObjectNode node = array.addObject();
      columns.forEach(column -> put(node, column.name, column.value.apply(row)));
    }
  }

  public List<String> csvHeaders() {
    return Stream.concat(
            columns.stream()
                .map(column -> CaseFormat.LOWER_CAMEL.to(CaseFormat.LOWER_UNDERSCORE, column.name)),
            Stream.of("estimated"))
        .toList();
  }

  public List<List<@Nullable Object>> csvRows() {
    List<List<@Nullable Object>> all = new ArrayList<>();
    for (T row : rows) {
      List<@Nullable Object> cells = new ArrayList<>();
      columns.forEach(column -> cells.add(column.value.apply(row)));
      cells.add(estimated.test(row));
      all.add(cells);
    }
    return all;
  }

  private static void put(ObjectNode node, String name, @Nullable Object value) {
    if (value instanceof Double number) {
      node.put(name, number);
    } else if (value instanceof Number number) {
      node.put(name, number.longValue());
    } else if (value instanceof Boolean flag) {
      node.put(name, flag);
    } else {
      node.put(name, value == null ? null : value.toString());
    }
  }

  private static String format(NumberStyle unit, @Nullable Number value, boolean estimate) {
    return value == null ? NO_VALUE : Numbers.about(estimate) + unit.format(value.doubleValue());
  }
}
