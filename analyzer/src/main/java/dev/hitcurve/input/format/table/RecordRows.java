package dev.hitcurve.input.format.table;

import com.google.common.collect.ImmutableMap;
import com.google.common.math.LongMath;
import dev.hitcurve.input.format.raw.BadRecordException;
import dev.hitcurve.input.format.raw.Cells;
import dev.hitcurve.input.format.reader.ColumnRole;
import dev.hitcurve.input.format.reader.Input;
import dev.hitcurve.input.format.reader.LeftOut;
import dev.hitcurve.input.format.reader.ReadAs;
import dev.hitcurve.input.format.reader.TableOptions;
import dev.hitcurve.input.format.table.column.NumberColumn;
import dev.hitcurve.input.format.table.column.OpColumn;
import dev.hitcurve.input.format.table.column.Operations;
import dev.hitcurve.input.format.table.column.TimeColumn;
import dev.hitcurve.input.format.table.layout.InputTable;
import dev.hitcurve.input.format.table.role.ColumnPreset;
import dev.hitcurve.input.format.table.role.Layout;
import dev.hitcurve.input.format.table.role.LayoutFinder;
import dev.hitcurve.input.format.table.role.WebLog;
import dev.hitcurve.support.InputException;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns the rows of a table into events, as its {@link Layout} says. */
public final class RecordRows {
  private final InputTable table;
  private final Layout layout;
  private final Input input;
  private final TraceSink sink;
  private final boolean pages;
  private final boolean counted;
  private final boolean hasLifetimes;
  private final LeftOut leftOut = new LeftOut();
  private final OpColumn ops;
  private final RowKeys keys;
  private final RowSizes sizes;
  private final RowStreams streams;
  private final TimeColumn times;
  private final NumberColumn counts;
  private final NumberColumn lifetimes;
  private final Expansion expansion;
  private final Event event = new Event();
  private boolean readAny;

  private RecordRows(InputTable table, Layout layout, Input input, TraceSink sink)
      throws IOException {
    this.table = table;
    this.layout = layout;
    this.input = input;
    this.sink = sink;
    pages = layout.readAs() == ReadAs.PAGES;
    counted = layout.has(ColumnRole.COUNT);
    hasLifetimes = layout.has(ColumnRole.TTL);
    ops =
        new OpColumn(
            layout.column(ColumnRole.OP),
            layout.operations(),
            pages,
            expectsOtherOperations() || guessedCalls() ? leftOut : null);
    keys = new RowKeys(table, layout, input, sink);
    sizes = new RowSizes(table, layout, input);
    streams = new RowStreams(layout, input, sink);
    times =
        TimeColumn.of(
            table,
            layout.column(ColumnRole.TIME),
            layout.date(),
            layout.units().get(ColumnRole.TIME),
            input);
    counts = NumberColumn.ofCounts("count", table, layout.column(ColumnRole.COUNT), input);
    lifetimes = NumberColumn.ofCounts("TTL", table, layout.column(ColumnRole.TTL), input);
    expansion = pages ? Expansion.ofPages(sink) : Expansion.ofKeys("requests", sink);
  }

  /** Reads a table of unknown kind. */
  public static void read(InputTable table, Input input, TraceSink sink) throws IOException {
    Optional<WebLog> web = WebLog.in(table, input.options().table());
    read(web.map(WebLog::table).orElse(table), web.map(WebLog::preset).orElse(null), input, sink);
  }

  public static void read(
      InputTable table, @Nullable ColumnPreset preset, Input input, TraceSink sink)
      throws IOException {
    RecordRows rows = null;
    try {
      rows = new RecordRows(table, LayoutFinder.find(table, preset, input), input, sink);
      rows.read();
    } catch (InputException e) {
      // After a good row the layout is right, and the message about the bad one says enough.
      if (rows != null && rows.readAny && e.help().options().isEmpty()) {
        throw e;
      }
      if (rows != null && e.getCause() instanceof BadRecordException) {
        e.trying(rows.optionsForFirstRow());
      }
      throw e.showing(table.excerpt());
    }
  }

  private void read() throws IOException {
    if (pages || counted) {
      expansion.rehearse(
          table,
          input,
          row -> {
            table.requireWidth(row);
            return LongMath.saturatedMultiply(
                count(row), pages ? expansion.pagesIn(sizes.of(row)) : 1);
          });
    }
    table.readRows(input, this::readRow);
    keys.reportDoubts();
    times.reportDoubts(input);
    if (expectsOtherOperations()) {
      leftOut.summary("request").ifPresent(input::explain);
    } else {
      leftOut
          .summary("row")
          .ifPresent(
              summary ->
                  input.warn(
                      summary
                          + "; they are no get, put or removal (--read-as keys takes every row as a lookup)"));
    }
    if (counted
        && !layout.has(ColumnRole.TIME)
        && !layout.has(ColumnRole.OP)
        && layout.preset() == null) {
      input.warn(
          "each row's requests were replayed back to back; if the rows are totals, their order is lost and the hit rates are too high");
    }
  }

  private void readRow(Cells row) throws IOException {
    table.requireWidth(row);
    Op op = ops.of(row);
    if (op == null) {
      return;
    }
    long count = counted ? expansion.allow(count(row)) : 1;
    event.op = op;
    event.length = sizes.of(row);
    if (pages) {
      event.offset = keys.byteOffset(row);
      expansion.allow(LongMath.saturatedMultiply(count, expansion.pagesIn(event.length)));
      event.key = keys.file(row);
    } else {
      event.ttlNanos = hasLifetimes ? lifetime(row, op) : Event.NONE;
      event.key = keys.key(row);
    }
    event.timeNanos = times.nanos(row);
    event.stream = streams.of(row);
    readAny = true;
    for (long left = count; left > 0; left--) {
      sink.event(event);
    }
  }

  private long count(Cells row) {
    return counted ? counts.count(row) : 1;
  }

  /** A lookup's 0 says nothing, while a store's says that the entry stays. */
  private long lifetime(Cells row, Op op) {
    long seconds = lifetimes.countIfPresent(row);
    if (seconds > 0) {
      return TimeUnit.SECONDS.toNanos(seconds);
    }
    return op == Op.PUT && input.options().table().columns().containsKey(ColumnRole.TTL)
        ? Long.MAX_VALUE
        : Event.NONE;
  }

  private boolean expectsOtherOperations() {
    return layout.operations() == Operations.HTTP || layout.operations() == Operations.BLOCK_LAYER;
  }

  private boolean guessedCalls() {
    return layout.readAs() == ReadAs.CALLS
        && input.options().readAs() == null
        && layout.preset() == null;
  }

  /** Does without the column in which the first row is bad, if that can be done. */
  private List<String> optionsForFirstRow() {
    Cells row = Cells.of(table.firstRows().stream().findFirst().orElse(List.of()), table.width());
    Map<ColumnRole, Consumer<Cells>> optional =
        ImmutableMap.of(
            ColumnRole.TIME,
            times::nanos,
            ColumnRole.SIZE,
            sizes::of,
            ColumnRole.COUNT,
            this::count);
    for (Map.Entry<ColumnRole, Consumer<Cells>> column : optional.entrySet()) {
      try {
        column.getValue().accept(row);
      } catch (BadRecordException | InputException e) {
        if (!pages && !input.options().table().columns().containsKey(column.getKey())) {
          return List.of(column.getKey().option(), TableOptions.NO_COLUMN);
        }
      }
    }
    return List.of("--skip-bad");
  }
}
