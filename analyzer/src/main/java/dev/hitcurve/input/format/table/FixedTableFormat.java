package dev.hitcurve.input.format.table;

import dev.hitcurve.input.format.raw.BadRecordException;
import dev.hitcurve.input.format.raw.FirstBytes;
import dev.hitcurve.input.format.reader.Input;
import dev.hitcurve.input.format.reader.ReadOptions;
import dev.hitcurve.input.format.reader.TraceFormat;
import dev.hitcurve.input.format.table.layout.DelimitedTable;
import dev.hitcurve.input.format.table.layout.InputTable;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A published layout of columns without a header, known by the shape of its rows. */
abstract class FixedTableFormat implements TraceFormat {
  private final String name;
  private final Pattern shape;

  /** {@code shape} matches a row whose fields are joined by semicolons; {@code #} is a number. */
  FixedTableFormat(String name, String shape) {
    this.name = name;
    this.shape =
        Pattern.compile(shape.replace("#", "-?\\d[-\\d.,e+\\h]*+"), Pattern.CASE_INSENSITIVE);
  }

  abstract void read(InputTable table, Input input, TraceSink sink) throws IOException;

  /** For a shape that other tables have too. */
  boolean confirms(FirstBytes sample, InputTable table) {
    return true;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final Evidence evidence(FirstBytes sample, ReadOptions options) {
    if (!sample.isText() || options.table().describesColumns()) {
      return Evidence.NONE;
    }
    InputTable table = DelimitedTable.of(sample, options.table());
    long fitting = table.firstRows().stream().filter(this::fits).count();
    return Evidence.SHAPE.onlyIf(
        table.names().isEmpty()
            && 2 * fitting > table.firstRows().size()
            && confirms(sample, table));
  }

  @Override
  public final void read(Input input, TraceSink sink) throws IOException {
    read(DelimitedTable.of(input.sample(), input.options().table()), input, sink);
  }

  final boolean fits(List<String> row) {
    // A field's own semicolon must not pass for the end of a field.
    String joined =
        row.stream().map(field -> field.replace(';', '?')).collect(Collectors.joining(";"));
    return shape.matcher(joined.replaceFirst(";+$", "")).matches();
  }

  /** {@code fields} says what the layout has. */
  final void requireFields(int found, int needed, String fields) {
    if (found < needed) {
      throw new BadRecordException(
          "expected the "
              + needed
              + " fields of "
              + name
              + " ("
              + fields
              + "), but found "
              + found);
    }
  }
}
