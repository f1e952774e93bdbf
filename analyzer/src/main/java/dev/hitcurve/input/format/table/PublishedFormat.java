package dev.hitcurve.input.format.table;

import dev.hitcurve.input.format.raw.FirstBytes;
import dev.hitcurve.input.format.reader.ColumnRole;
import dev.hitcurve.input.format.reader.Input;
import dev.hitcurve.input.format.reader.ReadAs;
import dev.hitcurve.input.format.reader.ReadOptions;
import dev.hitcurve.input.format.reader.TraceFormat;
import dev.hitcurve.input.format.reader.TraceFormat.Evidence;
import dev.hitcurve.input.format.table.layout.DelimitedTable;
import dev.hitcurve.input.format.table.layout.InputTable;
import dev.hitcurve.input.format.table.published.PublishedLayout;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.util.Set;

/** A published layout as a format, known by its header or by the shape of its rows. */
public record PublishedFormat(PublishedLayout layout) implements TraceFormat {
  @Override
  public String name() {
    return layout.name();
  }

  @Override
  public boolean hasColumnOptions() {
    return true;
  }

  @Override
  public Set<ReadAs> readings() {
    Set<ColumnRole> roles = layout.preset().names().keySet();
    if (roles.contains(ColumnRole.OFFSET)) {
      return Set.of(ReadAs.KEYS, ReadAs.PAGES);
    }
    return roles.contains(ColumnRole.OP) ? Set.of(ReadAs.KEYS, ReadAs.CALLS) : Set.of(ReadAs.KEYS);
  }

  @Override
  public Evidence evidence(FirstBytes sample, ReadOptions options) {
    if (!sample.isText() || options.table().placesKey()) {
      return Evidence.NONE;
    }
    InputTable table = DelimitedTable.of(sample, options.table());
    boolean ownKey =
        options.table().columns().containsKey(ColumnRole.KEY)
            && layout.preset().readAs() == ReadAs.PAGES;
    boolean ownReading = !readings().contains(options.readAsOr(ReadAs.KEYS));
    return Evidence.SHAPE.onlyIf(
        (layout.heads(table) && !ownKey && !ownReading) || layout.shapes(table));
  }

  @Override
  public void read(Input input, TraceSink sink) throws IOException {
    RecordRows.read(
        layout.applyTo(DelimitedTable.of(input.sample(), input.options().table())),
        layout.preset(),
        input,
        sink);
  }
}
