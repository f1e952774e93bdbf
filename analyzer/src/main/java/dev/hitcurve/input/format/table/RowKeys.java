package dev.hitcurve.input.format.table;

import com.google.common.primitives.Ints;
import dev.hitcurve.input.format.raw.BadRecordException;
import dev.hitcurve.input.format.raw.Cells;
import dev.hitcurve.input.format.reader.ColumnRole;
import dev.hitcurve.input.format.reader.ImportedFiles;
import dev.hitcurve.input.format.reader.Input;
import dev.hitcurve.input.format.table.column.NumberColumn;
import dev.hitcurve.input.format.table.column.TextKeys;
import dev.hitcurve.input.format.table.layout.InputTable;
import dev.hitcurve.input.format.table.role.Layout;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;

/** What a row is about: a key, or an offset in a file. */
final class RowKeys {
  private static final int OFFSET_BITS = 48;

  /** Fewer keys may all differ by chance. */
  private static final int ROWS_TO_DOUBT = 3;

  private final InputTable table;
  private final Input input;
  private final int[] columns;
  private final boolean hasOffset;
  private final NumberColumn offsets;
  private final long offsetUnit;
  private final TextKeys keys = TextKeys.forThisHeap();
  private final ImportedFiles files;
  private long rows;
  private long rises;
  private long latest = -1;

  RowKeys(InputTable table, Layout layout, Input input, TraceSink sink) {
    this.table = table;
    this.input = input;
    columns = Ints.toArray(layout.all(ColumnRole.KEY));
    hasOffset = layout.has(ColumnRole.OFFSET);
    offsets = NumberColumn.ofCounts("offset", table, layout.column(ColumnRole.OFFSET), input);
    offsetUnit = layout.unit(ColumnRole.OFFSET);
    files = new ImportedFiles(sink);
  }

  long key(Cells row) throws IOException {
    if (!hasOffset) {
      long key = keys.keyOf(row, columns);
      rows++;
      rises += key > latest ? 1 : 0;
      latest = key;
      return key;
    }
    long offset = offsets.count(row);
    long file = file(row);
    boolean fits = offset >>> OFFSET_BITS == 0 && file >>> (Long.SIZE - 1 - OFFSET_BITS) == 0;
    return fits ? file << OFFSET_BITS | offset : keys.keyOf(file + "+" + offset);
  }

  long byteOffset(Cells row) {
    long offset = offsets.count(row);
    if (offset > Long.MAX_VALUE / offsetUnit) {
      throw new BadRecordException("the offset " + offset + " is too large");
    }
    return offset * offsetUnit;
  }

  int file(Cells row) throws IOException {
    String name = columns.length == 0 ? input.sample().fileName() : row.text(columns[0]);
    for (int part = 1; part < columns.length; part++) {
      // Escaping keeps "a/b" and "c" apart from "a" and "b/c".
      name += "/" + row.text(columns[part]).replace("%", "%25").replace("/", "%2F");
    }
    return files.id(files.at(name));
  }

  void reportDoubts() {
    keys.reportDoubts(input);
    boolean calledId =
        columns.length == 1 && ColumnRole.plain(table.label(columns[0])).endsWith("id");
    boolean guessed =
        table.width() > 1 && !input.options().table().columns().containsKey(ColumnRole.KEY);
    if (calledId
        && guessed
        && rows >= ROWS_TO_DOUBT
        && (rises == rows || keys.areDistinctTexts())) {
      input.warn(
          "no value of "
              + table.label(columns[0])
              + " comes twice, so it may only number the rows; --key-column chooses another key");
    }
  }
}
