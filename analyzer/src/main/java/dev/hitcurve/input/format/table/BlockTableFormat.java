package dev.hitcurve.input.format.table;

import dev.hitcurve.input.format.reader.Input;
import dev.hitcurve.input.format.reader.ReadAs;
import dev.hitcurve.input.format.reader.Scsi;
import dev.hitcurve.input.format.reader.TraceFormat;
import dev.hitcurve.input.format.table.column.NumericTimes;
import dev.hitcurve.input.format.table.layout.Columns;
import dev.hitcurve.input.format.table.layout.InputTable;
import dev.hitcurve.input.format.table.layout.Layout;
import dev.hitcurve.support.InputException;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** The block traces of MSR Cambridge, and those of UMass in the layout of the SPC. */
public final class BlockTableFormat extends FixedTableFormat {
  /** Time in 100 ns, host, disk, Read or Write, byte offset, byte length, response time. */
  public static final TraceFormat MSR =
      new BlockTableFormat(
          "msr",
          "#;[^;]+;#;(read|write);#;#;#",
          7,
          readAs ->
              new Layout(
                  readAs,
                  List.of(1, 2),
                  Columns.ABSENT,
                  4,
                  1,
                  5,
                  3,
                  0,
                  Columns.ABSENT,
                  NumericTimes.WINDOWS_TICK));

  /** Storage unit, sector, byte length, r or w, seconds; more fields may follow. */
  public static final TraceFormat SPC =
      new BlockTableFormat(
          "spc",
          "#;#;#;[rw];#(;.*)?",
          5,
          readAs ->
              new Layout(
                  readAs,
                  List.of(0),
                  Columns.ABSENT,
                  1,
                  Scsi.SECTOR_BYTES,
                  2,
                  3,
                  4,
                  Columns.ABSENT,
                  NumericTimes.SECOND));

  private final int fields;
  private final Function<ReadAs, Layout> layout;

  private BlockTableFormat(String name, String shape, int fields, Function<ReadAs, Layout> layout) {
    super(name, shape);
    this.fields = fields;
    this.layout = layout;
  }

  @Override
  public Set<ReadAs> readings() {
    return Set.of(ReadAs.KEYS, ReadAs.PAGES);
  }

  @Override
  void read(InputTable table, Input input, TraceSink sink) throws IOException {
    if (table.width() < fields) {
      throw new InputException(
          "line 1: expected the "
              + fields
              + " columns of "
              + name()
              + ", but found "
              + table.width());
    }
    if (input.options().readAs() == null) {
      input.explain("read as pages (--read-as keys takes each request as one key)");
    }
    new RecordRows(table, layout.apply(input.options().readAsOr(ReadAs.PAGES)), input, sink).read();
  }
}
