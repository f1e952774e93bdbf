package dev.hitcurve.input.format.table.role;

import dev.hitcurve.input.format.reader.ColumnRole;
import dev.hitcurve.input.format.table.layout.Columns;
import dev.hitcurve.support.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the key of a table of unknown kind, once the other columns have their roles. */
record KeyFinder(Columns columns, Roles roles) {
  private static final Pattern NAMES_SOMETHING =
      Pattern.compile("(.*(id|key|url|uri|path|hash)|sku|isbn|query)");

  /** Inside another object, these name the wrong thing as often as the right one. */
  private static final Set<String> VAGUE = Set.of("id", "address", "hash", "file", "filename");

  void find() {
    if (roles.isSettled(ColumnRole.KEY)) {
      return;
    }
    List<Integer> counters =
        roles
            .free(name -> !ColumnRole.KEY.isCalled(name) || ColumnRole.plain(name).equals("id"))
            .stream()
            .filter(
                column ->
                    ColumnContents.numbersRows(columns.table(), column) || namesRequests(column))
            .toList();
    List<Integer> others =
        roles.free().stream()
            .filter(
                column -> !counters.contains(column) && !columns.plainName(column).equals("date"))
            .toList();
    List<Integer> named =
        others.stream().filter(column -> ColumnRole.KEY.isCalled(columns.name(column))).toList();
    if (roles.has(ColumnRole.OFFSET)) {
      findFile(named);
      return;
    }
    roles.chooseAmong(ColumnRole.KEY, named);
    findNested(others);
    if (others.size() == 1 && NAMES_SOMETHING.matcher(columns.plainName(others.get(0))).matches()) {
      roles.give(ColumnRole.KEY, others);
    }
    List<Integer> ids =
        counters.stream().filter(column -> columns.plainName(column).equals("id")).toList();
    if (others.isEmpty()) {
      // The trace may start with a scan. If it never ends, the reader says so.
      roles.chooseAmong(ColumnRole.KEY, ids);
    }
    if (roles.all().values().stream().allMatch(List::isEmpty) && roles.free().size() <= 1) {
      roles.give(ColumnRole.KEY, roles.free().isEmpty() ? List.of(0) : roles.free());
    }
    if (columns.table().width() == 1) {
      roles.give(ColumnRole.KEY, List.of(0));
    }
    if (!roles.isSettled(ColumnRole.KEY) && columns.table().firstRows().isEmpty()) {
      throw new InputException("the file holds no records");
    }
    if (!roles.isSettled(ColumnRole.KEY)) {
      throw new InputException(refusal(ids))
          .trying(guess(others.isEmpty() ? roles.free() : others));
    }
  }

  /** An id that never comes again, beside a URL or a key that does, is the request's own. */
  private boolean namesRequests(int column) {
    return columns.plainName(column).equals("id")
        && !ColumnContents.repeats(columns.table(), column)
        && roles.free().stream()
            .anyMatch(
                other -> endsInKeyName(other) && ColumnContents.repeats(columns.table(), other));
  }

  private boolean endsInKeyName(int column) {
    String name = columns.name(column);
    String leaf = name.substring(name.lastIndexOf('.') + 1);
    return ColumnRole.KEY.isCalled(leaf) && !VAGUE.contains(ColumnRole.plain(leaf));
  }

  private void findFile(List<Integer> named) {
    var file = new Roles(columns);
    file.chooseAmong(ColumnRole.KEY, named);
    roles.give(
        ColumnRole.KEY,
        Stream.concat(
                columns.named(ColumnRole.DEVICE_NAMES).stream(),
                file.all().getOrDefault(ColumnRole.KEY, List.of()).stream())
            .toList());
  }

  /** A key such as {@code event.key} has its time, size and operation beside it. */
  private void findNested(List<Integer> candidates) {
    if (roles.isSettled(ColumnRole.KEY)) {
      return;
    }
    roles.chooseAmong(ColumnRole.KEY, candidates.stream().filter(this::endsInKeyName).toList());
    String key = columns.name(roles.first(ColumnRole.KEY));
    String parent = key.substring(0, key.lastIndexOf('.') + 1);
    for (ColumnRole role :
        parent.isEmpty() ? List.<ColumnRole>of() : List.of(ColumnRole.TIME, ColumnRole.SIZE)) {
      roles.chooseAmong(
          role,
          roles.free(
              name -> name.startsWith(parent) && role.isCalled(name.substring(parent.length()))));
    }
  }

  private String refusal(List<Integer> ids) {
    if (columns.table().names().isEmpty()) {
      return "there are "
          + columns.table().width()
          + " columns and no header; give --key-column with "
          + columns.choices()
          + ", --format for a known layout, or --delimiter none if each whole line is a key";
    }
    return (ids.isEmpty()
            ? "no column"
            : columns.labels(ids) + " only numbers the rows, and no other column")
        + " is named like a key; give --key-column with "
        + columns.choices();
  }

  /** Without a header nothing else is found by itself, so the options name it all. */
  private List<String> guess(List<Integer> candidates) {
    if (candidates.isEmpty()) {
      return List.of();
    }
    int key = ColumnContents.likeliestKey(columns, candidates);
    List<String> options = new ArrayList<>(List.of(ColumnRole.KEY.option(), columns.argument(key)));
    if (columns.table().names().isEmpty()) {
      if (!roles.isSettled(ColumnRole.TIME)) {
        roles.free().stream()
            .filter(column -> column != key && ColumnContents.holdsTimes(columns.table(), column))
            .findFirst()
            .ifPresent(
                time -> options.addAll(List.of(ColumnRole.TIME.option(), columns.argument(time))));
      }
      if (roles.has(ColumnRole.OP) && !columns.isChosen(ColumnRole.OP)) {
        options.addAll(
            List.of(ColumnRole.OP.option(), columns.argument(roles.first(ColumnRole.OP))));
      }
    }
    return options;
  }
}
