package dev.hitcurve.input.format.table.role;

import dev.hitcurve.input.format.reader.ColumnRole;
import dev.hitcurve.input.format.reader.ReadAs;
import dev.hitcurve.input.format.reader.ReadOptions;
import dev.hitcurve.input.format.table.layout.Columns;
import dev.hitcurve.input.format.table.layout.InputTable;
import dev.hitcurve.input.format.table.layout.Preview;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Names the columns that have no role and could change the answer, each with the option for it. */
record UnusedColumns(Columns columns, Layout layout, ReadOptions options) {
  private static final Pattern COUNTS =
      Pattern.compile("n|num|cnt|requests|accesses|hits|freq|frequency|occurrences|ops|.*count");
  private static final Pattern CACHES =
      Pattern.compile(
          ".*cache(name)?|(region|namespace|table|tenant|usecase|db|database|keyspace|pool|bucket|cluster|shard|server|node|instance|service|app|zone|host)(id|name)?");
  private static final Pattern CHANGES =
      Pattern.compile("(?i)set|put|del|delete|remove|evict|invalidate|write");
  private static final Pattern SIZES = Pattern.compile(".*(size|bytes)([kmg]i?b)?");
  private static final Pattern LIFETIMES = Pattern.compile("ttl(s|sec|secs|seconds)?");

  List<String> hints() {
    Set<Integer> used = new HashSet<>();
    layout
        .columns()
        .forEach(
            (role, taken) -> used.addAll(role == ColumnRole.TTL ? columns.chosen(role) : taken));
    return IntStream.range(0, columns.table().width())
        .filter(column -> !used.contains(column) && !columns.table().firstValues(column).isEmpty())
        .boxed()
        .flatMap(
            column ->
                remedy(column)
                    .map(
                        remedy ->
                            "column "
                                + columns.table().label(column)
                                + " is not used ("
                                + remedy
                                + ")")
                    .stream())
        .toList();
  }

  private Optional<String> remedy(int column) {
    InputTable table = columns.table();
    String name = columns.plainName(column);
    String argument = " " + columns.argument(column) + " ";
    boolean varies = Set.copyOf(table.firstValues(column)).size() > 1;
    if (isOpen(ColumnRole.OP)
        && options.readAs() != ReadAs.KEYS
        && (ColumnRole.OP.isCalled(name)
            || ColumnContents.holdsCalls(columns, column)
            || table.firstValues(column).stream().anyMatch(CHANGES.asMatchPredicate()))) {
      return Optional.of(forOperations(column, argument));
    }
    if (isOpen(ColumnRole.COUNT)
        && (ColumnRole.COUNT.isCalled(name) || COUNTS.matcher(name).matches())
        && table.holds(column, Preview::isNumber)) {
      return Optional.of("--count-column" + argument + "repeats each row that many times");
    }
    if (isOpen(ColumnRole.STREAM)
        && !ColumnContents.tellsOutcomes(table, column)
        && (ColumnRole.STREAM.isCalled(name) || (varies && CACHES.matcher(name).matches()))) {
      return Optional.of("--stream-column" + argument + "gives each value a cache of its own");
    }
    if (isOpen(ColumnRole.SIZE)
        && SIZES.matcher(name).matches()
        && table.holds(column, Preview::isNumber)) {
      return Optional.of("--size-column" + argument + "gives sizes, in bytes or in --size-unit");
    }
    if (!columns.isChosen(ColumnRole.TTL)
        && LIFETIMES.matcher(name).matches()
        && layout.has(ColumnRole.TIME)
        && layout.readAs() != ReadAs.PAGES) {
      return Optional.of("--ttl-column" + argument + "lets entries expire");
    }
    return Optional.empty();
  }

  private String forOperations(int column, String argument) {
    boolean onDisk =
        layout.has(ColumnRole.OFFSET) || !columns.named(ColumnRole.SECTOR_NAMES).isEmpty();
    if (layout.readAs() == ReadAs.KEYS && onDisk && layout.has(ColumnRole.SIZE)) {
      return "--read-as pages tells reads from writes";
    }
    return layout.operations().fill(columns.table(), column)
        ? "--op-column" + argument + "tells lookups from writes"
        : "--op-column" + argument + "needs words such as get, set and delete";
  }

  private boolean isOpen(ColumnRole role) {
    return !layout.has(role) && !columns.isChosen(role);
  }
}
