package dev.hitcurve.input.format.table.layout;

import dev.hitcurve.input.format.raw.BadRecordException;
import dev.hitcurve.input.format.raw.Cells;
import dev.hitcurve.input.format.raw.Delimiter;
import dev.hitcurve.input.format.reader.Input;
import java.io.IOException;
import java.util.List;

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

  int width();

  Delimiter delimiter();

  /** Gives the reader each row of data, whatever its number of fields. */
  void readRows(Input input, RowReader reader) throws IOException;

  /** The values of a column in the first rows, without the empty ones. */
  default List<String> firstValues(int column) {
    return firstRows().stream()
        .filter(row -> column < row.size() && !row.get(column).isEmpty())
        .map(row -> row.get(column))
        .toList();
  }

  /** How a message calls a column. */
  default String label(int column) {
    return column < names().size() && !names().get(column).isEmpty()
        ? BadRecordException.quote(names().get(column))
        : String.valueOf(column + 1);
  }

  /** A row with more or fewer fields has its values in the wrong columns. */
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
