package dev.hitcurve.input.format.table.role;

import com.google.common.collect.ImmutableMap;
import dev.hitcurve.input.format.reader.ColumnRole;
import dev.hitcurve.input.format.reader.ReadAs;
import dev.hitcurve.input.format.table.column.Operations;
import dev.hitcurve.input.format.table.layout.Columns;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What the columns of a known kind of table mean. The user's options go before it.
 *
 * @param names for each role its columns; those that a table lacks are passed over. A key is made
 *     of all its columns, and a size is the first that a row knows
 * @param units the bytes in an offset or a size, and the nanoseconds in a time
 * @param missesLackSize whether a size of 0 means that the size is unknown
 */
public record ColumnPreset(
    ReadAs readAs,
    Operations operations,
    Map<ColumnRole, List<String>> names,
    Map<ColumnRole, Long> units,
    boolean missesLackSize) {

  public static ColumnPreset of(ReadAs readAs, Operations operations) {
    return new ColumnPreset(readAs, operations, Map.of(), Map.of(), false);
  }

  public ColumnPreset with(ColumnRole role, String... columns) {
    return new ColumnPreset(
        readAs, operations, plus(names, role, List.of(columns)), units, missesLackSize);
  }

  public ColumnPreset with(ColumnRole role, String column, long unit) {
    return new ColumnPreset(
        readAs, operations, with(role, column).names, plus(units, role, unit), missesLackSize);
  }

  public ColumnPreset withoutSizesOfMisses() {
    return new ColumnPreset(readAs, operations, names, units, true);
  }

  List<Integer> columns(ColumnRole role, Columns columns) {
    return names.getOrDefault(role, List.of()).stream()
        .flatMap(
            name ->
                Stream.concat(
                        columns.where(name::equals).stream(),
                        columns.named(Set.of(ColumnRole.plain(name))).stream())
                    .limit(1))
        .toList();
  }

  private static <V> Map<ColumnRole, V> plus(Map<ColumnRole, V> map, ColumnRole role, V value) {
    return ImmutableMap.<ColumnRole, V>builder().putAll(map).put(role, value).buildKeepingLast();
  }
}
