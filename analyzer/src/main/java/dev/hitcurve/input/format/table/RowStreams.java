package dev.hitcurve.input.format.table;

import dev.hitcurve.input.format.raw.BadRecordException;
import dev.hitcurve.input.format.raw.Cells;
import dev.hitcurve.input.format.reader.ColumnRole;
import dev.hitcurve.input.format.reader.Input;
import dev.hitcurve.input.format.reader.ReadAs;
import dev.hitcurve.input.format.table.layout.Columns;
import dev.hitcurve.input.format.table.role.Layout;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** The stream of each row: the one that a column names, or else one named after the file. */
final class RowStreams {
  private final TraceSink sink;
  private final int column;
  private final Map<String, String> attributes = new HashMap<>();
  private final Map<String, Integer> ids = new HashMap<>();

  RowStreams(Layout layout, Input input, TraceSink sink) throws IOException {
    this.sink = sink;
    column = layout.column(ColumnRole.STREAM);
    boolean pages = layout.readAs() == ReadAs.PAGES;
    attributes.put(Attributes.KIND, pages ? Attributes.KIND_PAGES : Attributes.KIND_CACHE);
    if (!pages && layout.has(ColumnRole.SIZE)) {
      attributes.put(Attributes.WEIGHT_UNIT, Attributes.BYTES);
    }
    if (layout.has(ColumnRole.TTL)
        && input.options().table().columns().containsKey(ColumnRole.TTL)) {
      attributes.put(Attributes.STATED_LIFETIMES, "true");
    }
    if (column == Columns.ABSENT) {
      describe(input.sample().fileName());
    }
  }

  int of(Cells row) throws IOException {
    if (column == Columns.ABSENT) {
      return 0;
    }
    if (row.isEmpty(column)) {
      throw new BadRecordException("the name of the cache is missing");
    }
    String name = row.text(column);
    Integer id = ids.get(name);
    return id == null ? describe(name) : id;
  }

  private int describe(String name) throws IOException {
    int id = ids.size();
    attributes.put(Attributes.NAME, name);
    sink.describe(Subject.STREAM, id, Map.copyOf(attributes));
    ids.put(name, id);
    return id;
  }
}
