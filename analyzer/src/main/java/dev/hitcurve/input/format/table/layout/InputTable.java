package dev.hitcurve.input.format.table.layout;

import dev.hitcurve.input.format.raw.BadRecordException;
import dev.hitcurve.input.format.raw.Cells;
import dev.hitcurve.input.format.raw.Delimiter;
import dev.hitcurve.input.format.reader.Input;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows of fields, from delimited text or from JSON. */
public interface InputTable {
  /** Reads one row. */
  interface RowReader {
    void read(Cells row) throws IOException;
  }

  /** The names of the columns; empty if there is no header. */
  List<String> names();

  /** The first rows of data, from which units and spellings are worked out. */
  List<List<String>> firstRows();

  default int width() {
    return names().size();
  }

  Delimiter delimiter();

  /** Gives the reader each row of data, whatever its number of fields. */
  void readRows(Input input, RowReader reader) throws IOException;

  /** The values of a column in the first rows, without the empty ones. */
  default List<String> firstValues(int column) {
    return firstRows().stream()
        .filter(row -> column >= 0 && column < row.size() && !row.get(column).isEmpty())
        .map(row -> row.get(column))
        .toList();
  }

  /** Whether nearly all of a column's first values pass the test. */
  default boolean holds(int column, Predicate<String> test) {
    return Preview.nearlyAll(firstValues(column), test);
  }

  /** Whether a column's first values are mostly in order, as times are. */
  default boolean isSorted(int column) {
    List<String> values = firstValues(column);
    Comparator<String> order =
        Comparator.comparingInt((String value) -> (value + '.').indexOf('.'))
            .thenComparing(Comparator.naturalOrder());
    return IntStream.range(1, values.size())
            .filter(row -> order.compare(values.get(row - 1), values.get(row)) > 0)
            .count()
        <= values.size() / 5;
  }

  /** The header and the first rows, to show with a refusal. */
  default List<List<String>> excerpt() {
    return Stream.concat(
            Stream.of(names()).filter(names -> !names.isEmpty()), firstRows().stream().limit(3))
        .toList();
  }

  /** How a message calls a column. */
  default String label(int column) {
    return column < names().size() && !names().get(column).isEmpty()
        ? BadRecordException.quote(names().get(column))
        : String.valueOf(column + 1);
  }

  /**
   * A row with more or fewer fields has its values in the wrong columns, unless this can mend it.
   */
  default void requireWidth(Cells row) {
    if (row.count() < width() || (row.count() > width() && row.filledCount() > width())) {
      throw new BadRecordException(
          "expected "
              + width()
              + (width() == 1 ? " field" : " fields")
              + ", but found "
              + row.count());
    }
  }
}
