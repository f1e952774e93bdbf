package dev.hitcurve.input.format.table;

import dev.hitcurve.input.format.raw.BadRecordException;
import dev.hitcurve.input.format.raw.Delimiter;
import dev.hitcurve.input.format.raw.FirstBytes;
import dev.hitcurve.input.format.reader.ImportedStream;
import dev.hitcurve.input.format.reader.Input;
import dev.hitcurve.input.format.reader.ReadAs;
import dev.hitcurve.input.format.table.column.NumberColumn;
import dev.hitcurve.input.format.table.layout.InputTable;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The traces of the ARC paper: first block, number of blocks, and two fields that we ignore. */
public final class ArcFormat extends FixedTableFormat {
  private static final int MAX_BLOCKS = 1 << 22;

  public ArcFormat() {
    super("arc", "\\d{1,18};-?\\d{1,18};\\d{1,18};\\d{1,18}");
  }

  @Override
  public Set<ReadAs> readings() {
    return Set.of(ReadAs.KEYS);
  }

  /** Any table can have four numbers. Here the third is 0, and the last never falls. */
  @Override
  boolean confirms(FirstBytes sample, InputTable table) {
    List<List<String>> rows = table.firstRows().stream().filter(this::fits).toList();
    return sample.hasExtension("lis", "arc")
        || (table.delimiter() == Delimiter.SPACE
            && rows.stream()
                .allMatch(
                    row -> row.size() == 4 && row.get(2).equals("0") && !row.get(1).equals("0"))
            && IntStream.range(1, rows.size())
                .allMatch(
                    i ->
                        Long.parseLong(rows.get(i).get(3))
                            >= Long.parseLong(rows.get(i - 1).get(3))));
  }

  @Override
  void read(InputTable table, Input input, TraceSink sink) throws IOException {
    var stream = new ImportedStream(input, sink);
    NumberColumn firsts = NumberColumn.ofCounts("first block", table, 0, input);
    NumberColumn counts = NumberColumn.ofCounts("number of blocks", table, 1, input);
    table.readRows(
        input,
        row -> {
          requireFields(row.count(), 4, "first block, number of blocks, two more");
          long first = firsts.count(row);
          long count = counts.count(row);
          if (count > MAX_BLOCKS) {
            throw new BadRecordException(count + " blocks pass the limit of 2^22 in one request");
          }
          for (int block = 0; block < count; block++) {
            stream.reference(first + block);
          }
        });
  }
}
