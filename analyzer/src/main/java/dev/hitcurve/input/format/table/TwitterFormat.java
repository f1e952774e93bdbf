package dev.hitcurve.input.format.table;

import com.google.common.math.LongMath;
import dev.hitcurve.input.format.raw.Cells;
import dev.hitcurve.input.format.reader.ImportedStream;
import dev.hitcurve.input.format.reader.Input;
import dev.hitcurve.input.format.reader.ReadAs;
import dev.hitcurve.input.format.table.column.NumberColumn;
import dev.hitcurve.input.format.table.column.NumericTimes;
import dev.hitcurve.input.format.table.column.Operations;
import dev.hitcurve.input.format.table.column.TextKeys;
import dev.hitcurve.input.format.table.layout.InputTable;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** Twitter's cache traces: seconds, key, key size, value size, client, operation, TTL. */
public final class TwitterFormat extends FixedTableFormat {
  private static final int FIELDS = 7;

  public TwitterFormat() {
    super(
        "twitter", "#;.+;#;#;[^;]*;(gets?|set|add|replace|cas|append|prepend|delete|incr|decr);#");
  }

  @Override
  public Set<ReadAs> readings() {
    return Set.of(ReadAs.KEYS, ReadAs.CALLS);
  }

  @Override
  void read(InputTable table, Input input, TraceSink sink) throws IOException {
    if (input.options().readAs() == null) {
      input.explain("every request is a reference (--read-as calls follows sets and deletes)");
    }
    boolean calls = input.options().readAs() == ReadAs.CALLS;
    var stream = new ImportedStream(input, sink);
    TextKeys keys = TextKeys.forThisHeap();
    var times =
        new NumericTimes(0, NumericTimes.SECOND, NumberColumn.ofDecimals("time", table, 0, input));
    NumberColumn keySizes = NumberColumn.ofCounts("key size", table, 2, input);
    NumberColumn valueSizes = NumberColumn.ofCounts("value size", table, 3, input);
    NumberColumn ttls = NumberColumn.ofCounts("TTL", table, 6, input);
    table.readRows(
        input,
        row -> {
          requireFields(
              row.filledCount(),
              FIELDS,
              "seconds, key, key size, value size, client, operation, TTL");
          joinKey(row);
          long bytes = LongMath.saturatedAdd(keySizes.count(row), valueSizes.count(row));
          long ttl = TimeUnit.SECONDS.toNanos(ttls.count(row));
          Op op = calls ? Operations.ofCache(row.text(5)) : Op.GET;
          long key = keys.keyOf(row, 1);
          stream.call(op, key, times.nanos(row), bytes, op == Op.PUT && ttl > 0 ? ttl : Event.NONE);
        });
    keys.reportDoubts(input);
    times.reportDoubts(input);
  }

  /** Keys are not quoted, so one with a comma spreads over several fields. */
  private static void joinKey(Cells row) {
    int extra = row.filledCount() - FIELDS;
    if (extra > 0) {
      row.set(1, row.from(1), row.to(1 + extra));
      for (int column = 2; column < FIELDS; column++) {
        row.set(column, row.from(column + extra), row.to(column + extra));
      }
    }
  }
}
