package dev.hitcurve.input.format.table;

import static dev.hitcurve.input.format.table.layout.Columns.ABSENT;

import dev.hitcurve.input.format.raw.BadRecordException;
import dev.hitcurve.input.format.raw.Cells;
import dev.hitcurve.input.format.reader.ImportedFiles;
import dev.hitcurve.input.format.reader.ImportedStream;
import dev.hitcurve.input.format.reader.Input;
import dev.hitcurve.input.format.reader.ReadAs;
import dev.hitcurve.input.format.table.column.NumberColumn;
import dev.hitcurve.input.format.table.column.Operations;
import dev.hitcurve.input.format.table.column.TextKeys;
import dev.hitcurve.input.format.table.column.TimeColumn;
import dev.hitcurve.input.format.table.layout.InputTable;
import dev.hitcurve.input.format.table.layout.Layout;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.util.List;

/** Turns each row of a table into one event, as its {@link Layout} says. */
final class RecordRows {
  private static final int OFFSET_BITS = 48;

  private final InputTable table;
  private final Layout layout;
  private final Input input;
  private final TraceSink sink;
  private final TextKeys keys = TextKeys.forThisHeap();

  private final TimeColumn times;
  private final NumberColumn sizes;
  private final NumberColumn offsets;
  private final ImportedFiles files;

  private final Event event = new Event();

  RecordRows(InputTable table, Layout layout, Input input, TraceSink sink) {
    this.table = table;
    this.layout = layout;
    this.input = input;
    this.sink = sink;
    times = TimeColumn.of(table, layout.time(), layout.date(), layout.timeUnitNanos(), input);
    sizes = NumberColumn.ofCounts("size", table, layout.size(), input);
    offsets = NumberColumn.ofCounts("offset", table, layout.offset(), input);
    files = new ImportedFiles(sink);
  }

  void read() throws IOException {
    if (layout.readAs() == ReadAs.PAGES) {
      ImportedFiles.describeStream(input, sink);
      table.readRows(input, this::readRange);
    } else {
      var stream = new ImportedStream(input, sink);
      table.readRows(
          input,
          layout.readAs() == ReadAs.KEYS
              ? row -> readKey(row, stream)
              : row -> readCall(row, stream));
    }
    keys.reportDoubts(input);
    times.reportDoubts(input);
  }

  private void readKey(Cells row, ImportedStream stream) throws IOException {
    table.requireWidth(row);
    long size = layout.size() == ABSENT ? Event.NONE : sizes.count(row);
    long key = key(row);
    stream.reference(key, times.nanos(row), size);
  }

  private void readCall(Cells row, ImportedStream stream) throws IOException {
    table.requireWidth(row);
    Op op = Operations.ofCache(row.text(layout.op()));
    long size = sizes.countIfPresent(row);
    long key = key(row);
    stream.call(op, key, times.nanos(row), size, Event.NONE);
  }

  private void readRange(Cells row) throws IOException {
    table.requireWidth(row);
    Op op = layout.op() == ABSENT ? Op.READ : Operations.ofFile(row.text(layout.op()));
    long offset = offsets.count(row);
    if (offset > Long.MAX_VALUE / layout.blockBytes()) {
      throw new BadRecordException("the offset " + offset + " is too large");
    }
    long size = sizes.count(row);
    int file = file(row);
    sink.event(event.set(op, 0, times.nanos(row), file).range(offset * layout.blockBytes(), size));
  }

  private long key(Cells row) throws IOException {
    if (layout.offset() == ABSENT) {
      return keys.keyOf(row, layout.key());
    }
    long offset = offsets.count(row);
    long file = file(row);
    boolean fits = offset >>> OFFSET_BITS == 0 && file >>> (Long.SIZE - 1 - OFFSET_BITS) == 0;
    return fits ? file << OFFSET_BITS | offset : keys.keyOf(file + "+" + offset);
  }

  private int file(Cells row) throws IOException {
    List<Integer> columns = layout.files();
    String name = columns.isEmpty() ? input.sample().fileName() : row.text(columns.get(0));
    for (int part = 1; part < columns.size(); part++) {
      // Escaping keeps "a/b" and "c" apart from "a" and "b/c".
      name += "/" + row.text(columns.get(part)).replace("%", "%25").replace("/", "%2F");
    }
    return files.id(files.at(name));
  }
}
