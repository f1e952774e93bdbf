package dev.hitcurve.input.format.table.role;

import dev.hitcurve.input.format.reader.ColumnRole;
import dev.hitcurve.input.format.reader.ReadAs;
import dev.hitcurve.input.format.table.column.Operations;
import dev.hitcurve.input.format.table.layout.Columns;
import dev.hitcurve.input.format.table.layout.InputTable;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Which columns of a table hold what.
 *
 * @param columns beside an offset, the key's columns name its file or disk
 * @param units the bytes in an offset or a size, and the nanoseconds in a time, where known
 * @param date a date that stands apart from the time of day, or {@link Columns#ABSENT}
 * @param preset null unless the table is of a known kind
 */
public record Layout(
    ReadAs readAs,
    Map<ColumnRole, List<Integer>> columns,
    Map<ColumnRole, Long> units,
    int date,
    @Nullable ColumnPreset preset) {

  public List<Integer> all(ColumnRole role) {
    return columns.getOrDefault(role, List.of());
  }

  public int column(ColumnRole role) {
    return has(role) ? all(role).get(0) : Columns.ABSENT;
  }

  public boolean has(ColumnRole role) {
    return !all(role).isEmpty();
  }

  public long unit(ColumnRole role) {
    return units.getOrDefault(role, 1L);
  }

  public Operations operations() {
    if (preset != null) {
      return preset.operations();
    }
    return readAs == ReadAs.PAGES ? Operations.FILE : Operations.CACHE;
  }

  String describe(InputTable table) {
    if (table.width() == 1) {
      return "one key a line";
    }
    var parts = new StringJoiner(", ", "columns: ", "");
    for (ColumnRole role : ColumnRole.values()) {
      if (has(role) && role != ColumnRole.TTL && role != ColumnRole.STATUS) {
        boolean scaled = role != ColumnRole.TIME && unit(role) != 1;
        parts.add(
            (role == ColumnRole.KEY && has(ColumnRole.OFFSET) ? "file" : role.label())
                + " "
                + all(role).stream()
                    .map(table::label)
                    .collect(Collectors.joining(role == ColumnRole.KEY ? " + " : " or "))
                + (scaled ? " in units of " + unit(role) + " B" : ""));
      }
    }
    return parts + "; read as " + readAs.label();
  }
}
