package dev.hitcurve.input.format.reader;

import dev.hitcurve.input.format.raw.Delimiter;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the user said about rows and columns. Null leaves a choice to detection.
 *
 * @param columns for each role a column's name, its number from 1, or {@link #NO_COLUMN}
 * @param blockBytes the unit of the offset column
 */
public record TableOptions(
    Map<ColumnRole, String> columns,
    @Nullable Delimiter delimiter,
    @Nullable Boolean header,
    @Nullable Long timeUnitNanos,
    @Nullable Long blockBytes,
    @Nullable Long sizeUnitBytes,
    @Nullable DecimalMark decimalMark,
    @Nullable DateOrder dateOrder) {
  public static final String NO_COLUMN = "none";
  public static final TableOptions DETECTED =
      new TableOptions(Map.of(), null, null, null, null, null, null, null);

  /** What stands before a number's fraction. */
  public enum DecimalMark {
    POINT,
    COMMA
  }

  /** Whether 01/02/2024 is in February or in January. */
  public enum DateOrder {
    DMY,
    MDY
  }

  /** Whether the user says where the key is, which overrules a guess from the shape of the rows. */
  public boolean placesKey() {
    return Stream.of(ColumnRole.KEY, ColumnRole.OFFSET)
        .anyMatch(role -> columns.getOrDefault(role, "").matches("\\d[\\d,]*"));
  }

  /** Whether the user said anything that only a table has. */
  public boolean describesColumns() {
    return !columns.isEmpty()
        || timeUnitNanos != null
        || blockBytes != null
        || sizeUnitBytes != null;
  }
}
