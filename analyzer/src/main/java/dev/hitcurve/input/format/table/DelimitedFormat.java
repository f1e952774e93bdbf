package dev.hitcurve.input.format.table;

import dev.hitcurve.input.format.raw.Delimiter;
import dev.hitcurve.input.format.raw.FirstBytes;
import dev.hitcurve.input.format.reader.ColumnRole;
import dev.hitcurve.input.format.reader.Input;
import dev.hitcurve.input.format.reader.ReadOptions;
import dev.hitcurve.input.format.reader.TableOptions;
import dev.hitcurve.input.format.reader.TraceFormat;
import dev.hitcurve.input.format.table.layout.DelimitedTable;
import dev.hitcurve.input.format.table.layout.InputTable;
import dev.hitcurve.input.format.table.layout.Preview;
import dev.hitcurve.input.format.table.published.PublishedLayout;
import dev.hitcurve.input.format.table.published.PublishedLayouts;
import dev.hitcurve.input.format.table.role.ColumnContents;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Plain text, CSV and TSV, which differ only in their delimiters. */
public final class DelimitedFormat extends OpenTableFormat {
  public static final TraceFormat TEXT =
      new DelimitedFormat("text", List.of(Delimiter.SPACE), Delimiter.NONE);
  public static final TraceFormat CSV =
      new DelimitedFormat(
          "csv", List.of(Delimiter.SEMICOLON, Delimiter.COMMA, Delimiter.PIPE), Delimiter.COMMA);
  public static final TraceFormat TSV =
      new DelimitedFormat("tsv", List.of(Delimiter.TAB), Delimiter.TAB);

  private final String name;
  private final List<Delimiter> delimiters;
  private final Delimiter single;

  private DelimitedFormat(String name, List<Delimiter> delimiters, Delimiter single) {
    this.name = name;
    this.delimiters = delimiters;
    this.single = single;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Evidence evidence(FirstBytes sample, ReadOptions options) {
    if (!sample.isText()) {
      return Evidence.NONE;
    }
    Delimiter found = DelimitedTable.of(sample, options.table()).delimiter();
    return Evidence.POSSIBLE.onlyIf(found == single || delimiters.contains(found));
  }

  @Override
  public void read(Input input, TraceSink sink) throws IOException {
    InputTable table = open(input);
    if (EventRows.isExport(table) && !input.options().table().describesColumns()) {
      new EventRows(table, input, sink).read();
      return;
    }
    TableOptions options = input.options().table();
    // Under --format csv too, a published header tells the units.
    Optional<PublishedLayout> published =
        PublishedLayouts.ALL.stream()
            .filter(layout -> layout.heads(table) && !options.columns().containsKey(ColumnRole.KEY))
            .findFirst();
    if (published.isPresent()) {
      RecordRows.read(published.get().applyTo(table), published.get().preset(), input, sink);
    } else {
      RecordRows.read(table, input, sink);
    }
  }

  private InputTable open(Input input) {
    TableOptions options = input.options().table();
    if (input.options().format() == null) {
      return DelimitedTable.of(input.sample(), options);
    }
    if (single != Delimiter.NONE) {
      // Files called CSV come with every delimiter.
      return DelimitedTable.of(
          input.sample(),
          options,
          single == Delimiter.TAB ? delimiters : DelimitedTable.ANY.subList(0, 4),
          single);
    }
    InputTable columns = DelimitedTable.of(input.sample(), options, delimiters, single);
    boolean keysHaveBlanks =
        !options.describesColumns()
            && columns.names().isEmpty()
            && !ColumnContents.isTimeKeySize(columns)
            && !Preview.nearlyAll(
                columns.firstRows(), row -> row.stream().allMatch(Preview::isNumber));
    return keysHaveBlanks ? DelimitedTable.of(input.sample(), options, List.of(), single) : columns;
  }
}
