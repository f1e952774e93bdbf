package dev.hitcurve.input.format.table;

import com.google.common.collect.Comparators;
import dev.hitcurve.input.format.raw.BadRecordException;
import dev.hitcurve.input.format.raw.Delimiter;
import dev.hitcurve.input.format.raw.FirstBytes;
import dev.hitcurve.input.format.reader.ImportedStream;
import dev.hitcurve.input.format.reader.Input;
import dev.hitcurve.input.format.reader.ReadAs;
import dev.hitcurve.input.format.reader.ReadOptions;
import dev.hitcurve.input.format.reader.TraceFormat;
import dev.hitcurve.input.format.reader.TraceFormat.Evidence;
import dev.hitcurve.input.format.table.column.NumberColumn;
import dev.hitcurve.input.format.table.layout.DelimitedTable;
import dev.hitcurve.input.format.table.layout.InputTable;
import dev.hitcurve.input.format.table.published.RowShape;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** The traces of the ARC paper: first block, number of blocks, and two fields that we ignore. */
public final class ArcFormat implements TraceFormat {
  private static final RowShape SHAPE = new RowShape("\\d{1,18};-?\\d{1,18};\\d{1,18};\\d{1,18}");
  private static final int FIELDS = 4;

  @Override
  public String name() {
    return "arc";
  }

  @Override
  public Set<ReadAs> readings() {
    return Set.of(ReadAs.KEYS);
  }

  @Override
  public Evidence evidence(FirstBytes sample, ReadOptions options) {
    if (!sample.isText() || options.table().describesColumns()) {
      return Evidence.NONE;
    }
    InputTable table = DelimitedTable.of(sample, options.table());
    return Evidence.SHAPE.onlyIf(
        SHAPE.fitsMostOf(table) && (sample.hasExtension("lis", "arc") || isLikeThePaper(table)));
  }

  /** Any table can have four numbers. Here the third is 0, and the last never falls. */
  private static boolean isLikeThePaper(InputTable table) {
    List<List<String>> rows = table.firstRows().stream().filter(SHAPE::fits).toList();
    return table.delimiter() == Delimiter.SPACE
        && rows.stream()
            .allMatch(
                row -> row.size() == FIELDS && row.get(2).equals("0") && !row.get(1).equals("0"))
        && Comparators.isInOrder(rows, Comparator.comparingLong(row -> Long.parseLong(row.get(3))));
  }

  @Override
  public void read(Input input, TraceSink sink) throws IOException {
    InputTable table = DelimitedTable.of(input.sample(), input.options().table());
    NumberColumn firsts = NumberColumn.ofCounts("first block", table, 0, input);
    NumberColumn counts = NumberColumn.ofCounts("number of blocks", table, 1, input);
    var expansion = Expansion.ofKeys("blocks", sink);
    expansion.rehearse(table, input, counts::count);
    var stream = new ImportedStream(input, sink);
    table.readRows(
        input,
        row -> {
          if (row.count() < FIELDS) {
            throw new BadRecordException(
                "expected the 4 fields of arc (first block, number of blocks, two more), but found "
                    + row.count());
          }
          long first = firsts.count(row);
          long count = expansion.allow(counts.count(row));
          for (long block = 0; block < count; block++) {
            stream.reference(first + block);
          }
        });
  }
}
