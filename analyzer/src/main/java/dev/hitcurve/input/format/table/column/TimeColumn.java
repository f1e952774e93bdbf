package dev.hitcurve.input.format.table.column;

import dev.hitcurve.input.format.raw.BadRecordException;
import dev.hitcurve.input.format.raw.Cells;
import dev.hitcurve.input.format.reader.ColumnRole;
import dev.hitcurve.input.format.reader.Input;
import dev.hitcurve.input.format.table.layout.Columns;
import dev.hitcurve.input.format.table.layout.InputTable;
import dev.hitcurve.trace.Event;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A column of times, as nanoseconds since the first row. */
public abstract class TimeColumn {
  private static final Pattern NUMBER =
      Pattern.compile(
          "(?!(19|20)\\d\\d[01]\\d[0-3]\\d[0-2]\\d[0-5]\\d[0-5]\\d$)(?!\\d+\\.\\d\\d?\\.)[-+]?[\\d.,' \u00a0\u202f]+([eE][-+]?\\d+)?");

  private long latest;
  private long stepsForward;
  private long stepsBack;

  /** May be negative. Throws {@link ArithmeticException} if it does not fit. */
  abstract long sinceFirst(Cells row);

  public static TimeColumn of(
      InputTable table, int column, int dateColumn, @Nullable Long unitNanos, Input input) {
    List<String> values = column == Columns.ABSENT ? List.of() : table.firstValues(column);
    if (values.isEmpty()) {
      return new Absent();
    }
    List<String> numbers =
        values.stream().filter(value -> NUMBER.matcher(value).matches()).toList();
    if (2 * numbers.size() < values.size()) {
      return new CalendarTimes(table, column, dateColumn, input.options().table().dateOrder());
    }
    NumberColumn parser = NumberColumn.ofDecimals("time", table, column, input);
    Long unit =
        unitNanos == null
            ? NumericTimes.unitOf(
                numbers.get(0),
                ColumnRole.plain(table.label(column)).startsWith("date"),
                parser,
                input)
            : unitNanos;
    return unit == null ? new Absent() : new NumericTimes(column, unit, parser);
  }

  /** {@link Event#NONE} if the table has no times. */
  public long nanos(Cells row) {
    long nanos;
    try {
      nanos = sinceFirst(row);
    } catch (ArithmeticException e) {
      throw new BadRecordException("the time is centuries from the first; check --time-unit");
    }
    stepsForward += nanos > latest ? 1 : 0;
    stepsBack += nanos < latest ? 1 : 0;
    latest = nanos;
    return Math.max(0, nanos);
  }

  public void reportDoubts(Input input) {
    if (stepsBack > stepsForward / 2) {
      input.warn(
          "the times often run backwards, and the rows were replayed as they stand; sort them, oldest first");
    }
  }

  private static final class Absent extends TimeColumn {
    @Override
    long sinceFirst(Cells row) {
      return Event.NONE;
    }

    @Override
    public long nanos(Cells row) {
      return sinceFirst(row);
    }
  }
}
