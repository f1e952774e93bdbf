package dev.hitcurve.input.format.table.layout;

import static dev.hitcurve.input.format.table.layout.Columns.ABSENT;

import dev.hitcurve.input.format.raw.Delimiter;
import dev.hitcurve.input.format.reader.ColumnRole;
import dev.hitcurve.input.format.reader.Input;
import dev.hitcurve.input.format.reader.ReadAs;
import dev.hitcurve.input.format.reader.ReadOptions;
import dev.hitcurve.input.format.reader.Scsi;
import dev.hitcurve.support.InputException;
import dev.hitcurve.support.UsageException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which columns of a table hold what; {@link Columns#ABSENT} where none does.
 *
 * @param files the columns that together name the file or disk of an offset
 * @param key the key, unless an offset within its file serves as that
 * @param blockBytes the unit of the offset
 * @param date a date that stands apart from the time of day
 * @param timeUnitNanos the unit of a time that is a number, if it is known
 */
public record Layout(
    ReadAs readAs,
    List<Integer> files,
    int key,
    int offset,
    long blockBytes,
    int size,
    int op,
    int time,
    int date,
    @Nullable Long timeUnitNanos) {

  public static Layout of(InputTable table, Input input) {
    var columns = new Columns(table, input.options().table());
    ReadOptions options = input.options();
    if (options.sectorsAs() == ReadAs.PAGES
        && options.readAs() == null
        && transfersSectors(columns)) {
      options = options.forSectors();
    }
    if (options.readAsOr(ReadAs.KEYS) == ReadAs.KEYS
        && options.table().columns().isEmpty()
        && isTimeKeySize(table)) {
      input.explain("the columns are time, key and size");
      return new Layout(
          ReadAs.KEYS,
          List.of(),
          1,
          ABSENT,
          1,
          2,
          ABSENT,
          0,
          ABSENT,
          options.table().timeUnitNanos());
    }
    int size = columns.find(ColumnRole.SIZE, Set.of());
    int offset = offsetOf(columns, options);
    int key = columns.find(ColumnRole.KEY, Set.of(offset));
    ReadAs readAs =
        options.readAsOr(
            size != ABSENT && offset != ABSENT && !isSector(columns, offset)
                ? ReadAs.PAGES
                : ReadAs.KEYS);
    if (key == ABSENT && offset == ABSENT) {
      key = onlyColumn(table, columns);
    }
    int op = readAs == ReadAs.KEYS ? ABSENT : columns.find(ColumnRole.OP, Set.of());
    require(readAs == ReadAs.PAGES && offset == ABSENT, readAs, ColumnRole.OFFSET, columns);
    require(readAs == ReadAs.PAGES && size == ABSENT, readAs, ColumnRole.SIZE, columns);
    require(readAs == ReadAs.CALLS && op == ABSENT, readAs, ColumnRole.OP, columns);
    int time = columns.find(ColumnRole.TIME, Set.of());
    int date = columns.named("date");
    Long unit = options.table().timeUnitNanos();
    Layout layout =
        new Layout(
            readAs,
            offset == ABSENT ? List.of() : filesOf(columns, key),
            offset == ABSENT ? key : ABSENT,
            offset,
            Objects.requireNonNullElse(
                options.table().blockBytes(),
                ColumnRole.SECTOR_NAMES.contains(ColumnRole.plain(columns.name(offset)))
                    ? Scsi.SECTOR_BYTES
                    : 1L),
            size,
            op,
            time,
            date == time ? ABSENT : date,
            unit != null ? unit : ColumnRole.timeUnitIn(columns.name(time)));
    input.explain(layout.describe(table));
    return layout;
  }

  /** Three fields parted by blanks, under no header: a time that rises, a key and a number. */
  public static boolean isTimeKeySize(InputTable table) {
    List<List<String>> rows =
        table.firstRows().stream()
            .filter(
                row ->
                    row.size() >= 3
                        && row.get(0).matches("\\d{1,19}(\\.\\d+)?")
                        && Preview.isNumber(row.get(2)))
            .toList();
    long stepsBack =
        IntStream.range(1, rows.size())
            .filter(
                i ->
                    Double.parseDouble(rows.get(i).get(0))
                        < Double.parseDouble(rows.get(i - 1).get(0)))
            .count();
    return (table.delimiter() == Delimiter.SPACE || table.delimiter() == Delimiter.TAB)
        && table.names().isEmpty()
        && table.width() == 3
        && 2 * rows.size() > table.firstRows().size()
        && stepsBack <= rows.size() / 10;
  }

  /** A chosen key stands alone, unless pages were asked for. A sector is a place on a disk. */
  private static int offsetOf(Columns columns, ReadOptions options) {
    if (columns.isChosen(ColumnRole.OFFSET)) {
      return columns.find(ColumnRole.OFFSET, Set.of());
    }
    boolean pages = options.readAs() == ReadAs.PAGES;
    if (columns.isChosen(ColumnRole.KEY) && !pages) {
      return ABSENT;
    }
    int offset = columns.find(ColumnRole.OFFSET, Set.of());
    // Beside a column named key, an offset is as likely a place in a log.
    if (offset != ABSENT
        && (pages || columns.named("key") == ABSENT || columns.named("length") != ABSENT)) {
      return offset;
    }
    List<Integer> sectors = columns.named(ColumnRole.SECTOR_NAMES);
    return sectors.size() == 1 && (pages || !columns.named(ColumnRole.DEVICE_NAMES).isEmpty())
        ? sectors.get(0)
        : ABSENT;
  }

  private static boolean transfersSectors(Columns columns) {
    return !columns.isChosen(ColumnRole.KEY)
        && columns.named(ColumnRole.SECTOR_NAMES).size() == 1
        && columns.find(ColumnRole.SIZE, Set.of()) != ABSENT
        && columns.find(ColumnRole.OP, Set.of()) != ABSENT;
  }

  private static boolean isSector(Columns columns, int offset) {
    return !columns.isChosen(ColumnRole.OFFSET)
        && columns.named(ColumnRole.SECTOR_NAMES).contains(offset);
  }

  private static List<Integer> filesOf(Columns columns, int key) {
    if (columns.isChosen(ColumnRole.KEY)) {
      return key == ABSENT ? List.of() : List.of(key);
    }
    return Stream.concat(
            columns.named(ColumnRole.DEVICE_NAMES).stream(),
            Stream.of(key).filter(column -> column != ABSENT))
        .toList();
  }

  private static int onlyColumn(InputTable table, Columns columns) {
    List<Integer> used =
        IntStream.range(0, table.width())
            .filter(
                column -> !table.firstValues(column).isEmpty() || !columns.name(column).isEmpty())
            .boxed()
            .toList();
    if (used.size() <= 1) {
      return used.isEmpty() ? 0 : used.get(0);
    }
    throw new InputException(
        table.names().isEmpty()
            ? "there are "
                + table.width()
                + " columns and no header; give --key-column with "
                + columns.choices()
                + ", --format for a known layout, or --delimiter none if each whole line is a key"
            : "no column is named like a key; give --key-column with " + columns.choices());
  }

  private static void require(boolean missing, ReadAs readAs, ColumnRole role, Columns columns) {
    if (missing) {
      throw new UsageException(
          "--read-as " + readAs.label() + " needs " + role.option() + " with " + columns.choices());
    }
  }

  private String describe(InputTable table) {
    if (table.width() == 1) {
      return "one key a line";
    }
    var parts = new StringJoiner(", ", "columns: ", "");
    files.forEach(column -> parts.add("file " + table.label(column)));
    new TreeMap<>(
            Map.of(
                ColumnRole.KEY,
                key,
                ColumnRole.TIME,
                time,
                ColumnRole.SIZE,
                size,
                ColumnRole.OP,
                op,
                ColumnRole.OFFSET,
                offset))
        .forEach(
            (role, column) -> {
              if (column != ABSENT) {
                parts.add(role.label() + " " + table.label(column));
              }
            });
    return parts + "; read as " + readAs.label();
  }
}
