package dev.hitcurve.input.format.table.role;

import dev.hitcurve.input.format.reader.ColumnRole;
import dev.hitcurve.input.format.table.layout.Columns;
import dev.hitcurve.input.format.table.layout.InputTable;
import dev.hitcurve.support.InputException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The columns that have a role so far. A role is given once, and the user's choices come first. */
final class Roles {
  /** Names that count only where no column has a usual one, and no row lacks the value. */
  private static final Map<ColumnRole, Set<String>> RARER_NAMES =
      Map.of(
          ColumnRole.TIME,
          Set.of(
              "optime",
              "createdat",
              "accessedat",
              "accesstime",
              "requestedat",
              "loggedat",
              "unixtime"),
          ColumnRole.SIZE,
          Set.of(
              "responsesize", "responsebytes", "bytessent", "valuebytes", "itemsize", "entrysize"));

  private final Columns columns;
  private final Map<ColumnRole, List<Integer>> given = new EnumMap<>(ColumnRole.class);

  Roles(Columns columns) {
    this.columns = columns;
    columns.options().columns().keySet().forEach(role -> given.put(role, columns.chosen(role)));
  }

  /** An empty list settles that no column has the role. */
  void give(ColumnRole role, List<Integer> found) {
    given.putIfAbsent(role, found);
  }

  boolean isSettled(ColumnRole role) {
    return given.containsKey(role);
  }

  boolean has(ColumnRole role) {
    return first(role) != Columns.ABSENT;
  }

  int first(ColumnRole role) {
    return given.getOrDefault(role, List.of()).stream().findFirst().orElse(Columns.ABSENT);
  }

  Map<ColumnRole, List<Integer>> all() {
    return new EnumMap<>(given);
  }

  /** The columns without a role that have a name or a value. */
  List<Integer> free() {
    return IntStream.range(0, columns.table().width())
        .filter(column -> given.values().stream().noneMatch(taken -> taken.contains(column)))
        .filter(
            column ->
                !columns.name(column).isEmpty() || !columns.table().firstValues(column).isEmpty())
        .boxed()
        .toList();
  }

  List<Integer> free(Predicate<String> named) {
    return free().stream().filter(column -> named.test(columns.name(column))).toList();
  }

  /** Asks if several columns fit, and none has the role's own name. */
  void findByName(ColumnRole role) {
    List<Integer> found = free(role::isCalled);
    if (found.isEmpty()) {
      InputTable table = columns.table();
      found =
          free(name -> RARER_NAMES.getOrDefault(role, Set.of()).contains(ColumnRole.plain(name)))
              .stream()
              .filter(column -> table.firstValues(column).size() == table.firstRows().size())
              .limit(1)
              .toList();
    }
    chooseAmong(role, found);
  }

  /** Takes a column with a usual name, if its values fit too. */
  void findByContent(ColumnRole role, Predicate<Integer> fits) {
    chooseAmong(
        role,
        free(role::isCalled).stream()
            .filter(column -> !columns.table().firstValues(column).isEmpty())
            .filter(fits)
            .toList());
  }

  void chooseAmong(ColumnRole role, List<Integer> found) {
    if (isSettled(role) || found.isEmpty()) {
      return;
    }
    List<Integer> best =
        found.size() == 1
            ? found
            : found.stream()
                .filter(column -> columns.plainName(column).equals(role.label()))
                .toList();
    if (best.size() != 1) {
      int likeliest =
          role == ColumnRole.KEY ? ColumnContents.likeliestKey(columns, found) : found.get(0);
      throw new InputException(
              "the columns "
                  + columns.labels(found)
                  + " could each be the "
                  + role.label()
                  + "; choose one with "
                  + role.option())
          .trying(List.of(role.option(), columns.argument(likeliest)));
    }
    give(role, best);
  }
}
