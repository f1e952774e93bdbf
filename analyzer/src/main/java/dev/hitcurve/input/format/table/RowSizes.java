package dev.hitcurve.input.format.table;

import com.google.common.math.LongMath;
import com.google.common.primitives.Ints;
import dev.hitcurve.input.format.raw.BadRecordException;
import dev.hitcurve.input.format.raw.Cells;
import dev.hitcurve.input.format.reader.ColumnRole;
import dev.hitcurve.input.format.reader.Input;
import dev.hitcurve.input.format.reader.ReadAs;
import dev.hitcurve.input.format.table.column.NumberColumn;
import dev.hitcurve.input.format.table.column.Operations;
import dev.hitcurve.input.format.table.layout.Columns;
import dev.hitcurve.input.format.table.layout.InputTable;
import dev.hitcurve.input.format.table.role.Layout;
import dev.hitcurve.trace.Event;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;

/** The size in bytes that a row gives its object or its range. */
final class RowSizes {
  private static final int PARTIAL_CONTENT = 206;
  private static final int NOT_MODIFIED = 304;
  private static final byte[] HEAD = "HEAD".getBytes(StandardCharsets.US_ASCII);
  private static final byte[] DASH = {'-'};
  private static final byte[] MINUS_ONE = {'-', '1'};

  private final int[] columns;
  private final NumberColumn[] sizes;
  private final NumberColumn keySizes;
  private final long unit;
  private final int status;
  private final int method;
  private final boolean mayLack;
  private final boolean missesLack;

  RowSizes(InputTable table, Layout layout, Input input) {
    columns = Ints.toArray(layout.all(ColumnRole.SIZE));
    sizes =
        IntStream.of(columns)
            .mapToObj(column -> NumberColumn.ofCounts("size", table, column, input))
            .toArray(NumberColumn[]::new);
    keySizes = NumberColumn.ofCounts("key size", table, layout.column(ColumnRole.KEY_SIZE), input);
    unit = layout.unit(ColumnRole.SIZE);
    status = layout.column(ColumnRole.STATUS);
    method = layout.operations() == Operations.HTTP ? layout.column(ColumnRole.OP) : Columns.ABSENT;
    mayLack =
        layout.readAs() == ReadAs.CALLS
            || (layout.readAs() == ReadAs.KEYS && layout.preset() != null);
    missesLack = layout.preset() != null && layout.preset().missesLackSize();
  }

  /** {@link Event#NONE} if the row does not show it. */
  long of(Cells row) {
    for (int index = 0; index < columns.length; index++) {
      if (!mayLack) {
        return scaled(sizes[index].count(row));
      }
      if (shows(row, columns[index])) {
        long size = scaled(sizes[index].count(row));
        return size == 0 && missesLack
            ? Event.NONE
            : LongMath.saturatedAdd(size, Math.max(0, keySizes.countIfPresent(row)));
      }
    }
    return Event.NONE;
  }

  /** Some responses carry a part of the object, or none of it. */
  private boolean shows(Cells row, int column) {
    long code = row.isEmpty(status) ? 0 : row.digits(status);
    return !(row.isEmpty(column) || row.is(column, DASH) || row.is(column, MINUS_ONE))
        && !(code == PARTIAL_CONTENT || code == NOT_MODIFIED || row.is(method, HEAD));
  }

  private long scaled(long size) {
    if (unit != 1 && size > Long.MAX_VALUE / unit) {
      throw new BadRecordException("the size " + size + " is too large");
    }
    return size * unit;
  }
}
