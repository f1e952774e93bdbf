package dev.hitcurve.input.format.table.column;

import com.google.common.math.LongMath;
import dev.hitcurve.input.format.raw.BadRecordException;
import dev.hitcurve.input.format.raw.Cells;
import dev.hitcurve.input.format.reader.Input;
import dev.hitcurve.support.InputException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Times that count a unit. */
public final class NumericTimes extends TimeColumn {
  public static final long SECOND = 1_000_000_000;
  public static final long WINDOWS_TICK = 100;

  /** Seconds from 1970 to 2000 and to 2100. */
  private static final double EARLIEST = 9.4e8;

  private static final double LATEST = 4.1e9;

  /** Seconds from 1601, where Windows starts counting, to 1970. */
  private static final double WINDOWS_EPOCH = 11_644_473_600.0;

  private static final long DAY_SECONDS = 86_400;
  private static final int SPREADSHEET_DAY_OF_1970 = 25_569;

  private final int column;
  private final long unitNanos;
  private final NumberColumn parser;
  private boolean started;
  private long firstUnits;
  private long firstRestNanos;

  public NumericTimes(int column, long unitNanos, NumberColumn parser) {
    this.column = column;
    this.unitNanos = unitNanos;
    this.parser = parser;
  }

  /** The unit in which a time falls in this century; seconds for a small one; else null. */
  static @Nullable Long unitOf(String first, boolean calledDate, NumberColumn parser, Input input) {
    double value;
    try {
      value = parser.decimal(first).doubleValue();
    } catch (BadRecordException | InputException e) {
      // Reading reports it, with its line.
      value = 0;
    }
    if (value > EARLIEST / DAY_SECONDS + SPREADSHEET_DAY_OF_1970
        && value < LATEST / DAY_SECONDS + SPREADSHEET_DAY_OF_1970) {
      if (calledDate) {
        input.explain("times taken as a spreadsheet's days (--time-unit)");
        return DAY_SECONDS * SECOND;
      }
      if (value != Math.rint(value)) {
        input.warn(
            "the times were taken as seconds, but may be a spreadsheet's dates; give --time-unit s or d");
      }
    }
    long unit = SECOND;
    for (String name : List.of("seconds", "milliseconds", "microseconds", "nanoseconds")) {
      double seconds = value * unit / SECOND;
      if (seconds < LATEST && (seconds > EARLIEST || unit == SECOND)) {
        input.explain("times taken as " + name + " (--time-unit)");
        return unit;
      }
      unit /= 1000;
    }
    double windowsSeconds = value * WINDOWS_TICK / SECOND - WINDOWS_EPOCH;
    if (windowsSeconds > EARLIEST && windowsSeconds < LATEST) {
      input.explain("times taken as Windows ticks (--time-unit)");
      return WINDOWS_TICK;
    }
    input.warn(
        "the times were left out, because the unit of "
            + BadRecordException.quote(first)
            + " is unclear; give --time-unit");
    return null;
  }

  @Override
  long sinceFirst(Cells row) {
    int from = row.from(column);
    int to = row.to(column);
    long units = row.digits(from, to);
    if (units >= 0) {
      return sinceFirst(units, 0);
    }
    int mark = from;
    while (mark < to && row.bytes[mark] >= '0') {
      mark++;
    }
    if (mark < to && parser.isDecimalMark(row.bytes[mark])) {
      units = row.digits(from, mark);
      long fraction = row.digits(mark + 1, to);
      if (units >= 0 && fraction >= 0) {
        return sinceFirst(
            units, Math.round((double) fraction * unitNanos / LongMath.pow(10, to - mark - 1)));
      }
    }
    BigDecimal value = parser.decimal(row.text(column));
    BigDecimal whole = value.setScale(0, RoundingMode.FLOOR);
    return sinceFirst(
        whole.longValueExact(), Math.round(value.subtract(whole).doubleValue() * unitNanos));
  }

  private long sinceFirst(long units, long restNanos) {
    if (!started) {
      started = true;
      firstUnits = units;
      firstRestNanos = restNanos;
    }
    return Math.addExact(
        Math.multiplyExact(Math.subtractExact(units, firstUnits), unitNanos),
        restNanos - firstRestNanos);
  }
}
