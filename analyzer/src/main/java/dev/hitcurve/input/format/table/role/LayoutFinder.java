package dev.hitcurve.input.format.table.role;

import static dev.hitcurve.input.format.reader.ColumnRole.COUNT;
import static dev.hitcurve.input.format.reader.ColumnRole.KEY;
import static dev.hitcurve.input.format.reader.ColumnRole.KEY_SIZE;
import static dev.hitcurve.input.format.reader.ColumnRole.OFFSET;
import static dev.hitcurve.input.format.reader.ColumnRole.OP;
import static dev.hitcurve.input.format.reader.ColumnRole.SIZE;
import static dev.hitcurve.input.format.reader.ColumnRole.STREAM;
import static dev.hitcurve.input.format.reader.ColumnRole.TIME;

import com.google.common.collect.Maps;
import dev.hitcurve.input.format.reader.ColumnRole;
import dev.hitcurve.input.format.reader.Input;
import dev.hitcurve.input.format.reader.ReadAs;
import dev.hitcurve.input.format.reader.ReadOptions;
import dev.hitcurve.input.format.reader.Scsi;
import dev.hitcurve.input.format.reader.TableOptions;
import dev.hitcurve.input.format.table.layout.Columns;
import dev.hitcurve.input.format.table.layout.InputTable;
import dev.hitcurve.input.format.table.layout.Preview;
import dev.hitcurve.support.UsageException;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Settles a table's layout: by the user's options, then by its preset or by the usual names. */
public final class LayoutFinder {
  private final InputTable table;
  private final ReadOptions options;
  private final Columns columns;
  private final Roles roles;

  private LayoutFinder(InputTable table, ReadOptions options) {
    this.table = table;
    this.options = options;
    columns = new Columns(table, options.table());
    roles = new Roles(columns);
  }

  /** Also tells the user what was chosen, and what was not used. */
  public static Layout find(InputTable table, @Nullable ColumnPreset preset, Input input) {
    var finder = new LayoutFinder(table, input.options());
    Layout layout =
        finder.layout(preset == null ? finder.byUsualNames() : finder.by(preset), preset);
    input.explain(layout.describe(table));
    new UnusedColumns(finder.columns, layout, input.options()).hints().forEach(input::explain);
    return layout;
  }

  private ReadAs by(ColumnPreset preset) {
    ReadAs readAs =
        options.readAsOr(
            preset.readAs() == ReadAs.KEYS && !columns.chosen(OP).isEmpty()
                ? ReadAs.CALLS
                : preset.readAs());
    if (columns.isChosen(KEY) && !columns.isChosen(OFFSET) && options.readAs() == ReadAs.KEYS) {
      roles.give(OFFSET, List.of());
    }
    if (columns.isChosen(SIZE)) {
      roles.give(KEY_SIZE, List.of());
    }
    for (ColumnRole role : ColumnRole.values()) {
      roles.give(role, preset.columns(role, columns));
    }
    return readAs == ReadAs.CALLS && options.readAs() == null && !roles.has(OP)
        ? ReadAs.KEYS
        : readAs;
  }

  private ReadAs byUsualNames() {
    if (options.readAsOr(ReadAs.KEYS) == ReadAs.KEYS
        && options.table().columns().isEmpty()
        && ColumnContents.isTimeKeySize(table)) {
      roles.give(TIME, List.of(0));
      roles.give(KEY, List.of(1));
      roles.give(SIZE, List.of(2));
      return ReadAs.KEYS;
    }
    roles.findByName(SIZE);
    roles.findByName(TIME);
    boolean pages =
        options.readAs() == ReadAs.PAGES
            || (options.readAs() == null
                && options.sectorsAs() == ReadAs.PAGES
                && transfersSectors());
    findOffset(pages);
    boolean ranges =
        roles.has(SIZE) && roles.has(OFFSET) && (columns.isChosen(OFFSET) || !isSector(OFFSET));
    ReadAs readAs = options.readAsOr(pages || ranges ? ReadAs.PAGES : ReadAs.KEYS);
    if (!roles.has(OFFSET) && columns.named(ColumnRole.SECTOR_NAMES).isEmpty()) {
      // Beside a place on a disk, a count is as likely one of bytes or of blocks.
      roles.findByContent(
          COUNT,
          column ->
              table.holds(column, Preview::isNumber)
                  && !ColumnContents.isRunningCount(columns, column));
    }
    roles.findByContent(STREAM, column -> !ColumnContents.tellsOutcomes(table, column));
    List<Integer> ops =
        roles.free().stream()
            .filter(column -> ColumnContents.holdsCalls(columns, column))
            .sorted(Comparator.comparing(column -> !OP.isCalled(columns.name(column))))
            .limit(1)
            .toList();
    if (readAs == ReadAs.KEYS) {
      roles.give(OP, ops);
    } else {
      roles.findByName(OP);
    }
    new KeyFinder(columns, roles).find();
    boolean calls =
        roles.has(OP)
            && (columns.isChosen(OP)
                || !(roles.has(OFFSET) || isSector(KEY) || table.names().isEmpty()));
    return readAs == ReadAs.KEYS && options.readAs() == null && calls ? ReadAs.CALLS : readAs;
  }

  /** A chosen key stands alone, unless pages were asked for. A sector is a place on a disk. */
  private void findOffset(boolean pages) {
    if (columns.isChosen(KEY) && !pages) {
      return;
    }
    // Beside a column named key, an offset is as likely a place in a log.
    if (pages
        || columns.named("key") == Columns.ABSENT
        || columns.named("length") != Columns.ABSENT) {
      roles.findByName(OFFSET);
    }
    List<Integer> sectors = columns.named(ColumnRole.SECTOR_NAMES);
    if (sectors.size() == 1 && (pages || !columns.named(ColumnRole.DEVICE_NAMES).isEmpty())) {
      roles.give(OFFSET, sectors);
    }
  }

  private boolean transfersSectors() {
    return !columns.isChosen(KEY)
        && columns.named(ColumnRole.SECTOR_NAMES).size() == 1
        && roles.has(SIZE)
        && (columns.isChosen(OP) ? roles.has(OP) : !columns.where(OP::isCalled).isEmpty());
  }

  private boolean isSector(ColumnRole role) {
    return ColumnRole.SECTOR_NAMES.contains(columns.plainName(roles.first(role)));
  }

  private Layout layout(ReadAs readAs, @Nullable ColumnPreset preset) {
    Map<ColumnRole, List<Integer>> used = roles.all();
    if (readAs == ReadAs.KEYS) {
      used.remove(OP);
    }
    for (ColumnRole role :
        readAs == ReadAs.PAGES
            ? List.of(OFFSET, SIZE)
            : readAs == ReadAs.CALLS ? List.of(OP) : List.<ColumnRole>of()) {
      if (!roles.has(role)) {
        throw new UsageException(
            "--read-as "
                + readAs.label()
                + " needs "
                + role.option()
                + " with "
                + columns.choices());
      }
    }
    if (!roles.has(KEY) && !roles.has(OFFSET)) {
      throw new UsageException("--key-column needs " + columns.choices());
    }
    if (!columns.chosen(ColumnRole.TTL).isEmpty() && (readAs == ReadAs.PAGES || !roles.has(TIME))) {
      throw new UsageException("--ttl-column needs keys or calls, and a column of times");
    }
    int date = columns.named("date");
    return new Layout(
        readAs,
        used,
        units(preset),
        used.values().contains(List.of(date)) ? Columns.ABSENT : date,
        preset);
  }

  private Map<ColumnRole, Long> units(@Nullable ColumnPreset preset) {
    Map<ColumnRole, Long> units = new EnumMap<>(ColumnRole.class);
    if (preset != null) {
      units.putAll(
          Maps.filterKeys(
              preset.units(),
              role ->
                  roles.all().getOrDefault(role, List.of()).equals(preset.columns(role, columns))));
    } else if (isSector(OFFSET)) {
      units.put(OFFSET, (long) Scsi.SECTOR_BYTES);
    }
    // What nginx calls msec counts seconds.
    String time = columns.name(roles.first(TIME));
    Long named = preset != null && time.equals("msec") ? null : ColumnRole.timeUnitIn(time);
    Optional.ofNullable(named).ifPresent(unit -> units.putIfAbsent(TIME, unit));
    TableOptions given = options.table();
    Optional.ofNullable(given.timeUnitNanos()).ifPresent(unit -> units.put(TIME, unit));
    Optional.ofNullable(given.blockBytes()).ifPresent(unit -> units.put(OFFSET, unit));
    Optional.ofNullable(given.sizeUnitBytes()).ifPresent(unit -> units.put(SIZE, unit));
    return units;
  }
}
