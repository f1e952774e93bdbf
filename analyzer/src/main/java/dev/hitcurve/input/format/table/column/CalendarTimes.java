package dev.hitcurve.input.format.table.column;

import com.google.common.math.LongMath;
import dev.hitcurve.input.format.raw.BadRecordException;
import dev.hitcurve.input.format.raw.Cells;
import dev.hitcurve.input.format.reader.TableOptions.DateOrder;
import dev.hitcurve.input.format.table.layout.Columns;
import dev.hitcurve.input.format.table.layout.InputTable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Times with a date, a time of day or both. One without a zone is taken as UTC. */
final class CalendarTimes extends TimeColumn {
  private static final int MAX_CHARACTERS = 100;
  private static final long DAY = TimeUnit.DAYS.toNanos(1);
  private static final Pattern COMPACT =
      Pattern.compile("^(\\d{4})(\\d\\d)(\\d\\d)[Tt_ -]?(\\d\\d)(\\d\\d)(\\d\\d)(?!\\d)");
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?i)(?<!\\d)(?<hour>[01]?\\d|2[0-3]):(?<minute>[0-5]\\d)(?::(?<second>[0-5]\\d|60)(?:[.,](?<fraction>\\d{1,9})\\d*)?)?(?!\\d)"
              + "(?:\\h?(?<half>[ap])\\.?m\\b\\.?)?\\h?(?:z|utc|gmt)?(?:(?<sign>[-+])(?<zoneHours>\\d\\d?):?(?<zoneMinutes>\\d\\d)?)?(?:\\[[\\w/+-]+])?");

  private final int column;
  private final int dateColumn;
  private final Days days;
  private boolean started;
  private long firstNanosOfDay;
  private long lastNanosOfDay;
  private long midnights;

  /** The last time that was parsed in full, and where its seconds stand. */
  private byte[] known = {};

  private int secondsAt;
  private int fractionDigits;
  private long knownMinute;

  CalendarTimes(InputTable table, int column, int dateColumn, @Nullable DateOrder order) {
    this.column = column;
    this.dateColumn = dateColumn;
    List<String> dates = table.firstValues(dateColumn == Columns.ABSENT ? column : dateColumn);
    days =
        new Days(
            order,
            dates.stream()
                .filter(text -> text.length() <= MAX_CHARACTERS)
                .map(text -> CLOCK.matcher(text).replaceFirst(" "))
                .toList());
  }

  @Override
  long sinceFirst(Cells row) {
    long seconds = secondsWithinKnownMinute(row);
    if (seconds >= 0) {
      return knownMinute + seconds;
    }
    String original = row.text(column);
    if (original.length() > MAX_CHARACTERS) {
      throw notATime(original);
    }
    String text = COMPACT.matcher(original).replaceFirst("$1-$2-$3 $4:$5:$6");
    Matcher clock = CLOCK.matcher(text);
    boolean hasClock = clock.find();
    String date =
        (hasClock ? text.substring(0, clock.start()) + " " + text.substring(clock.end()) : text)
            .strip();
    date = date.isEmpty() ? row.text(dateColumn) : date;
    long nanosOfDay = hasClock ? minuteOf(clock) + secondsOf(clock) : 0;
    Long day =
        date.isEmpty()
            ? (hasClock ? (Long) dayByMidnights(nanosOfDay) : null)
            : days.sinceFirst(date);
    if (day == null) {
      throw notATime(original);
    }
    if (!started) {
      started = true;
      firstNanosOfDay = nanosOfDay;
    }
    long nanos = Math.addExact(Math.multiplyExact(day, DAY), nanosOfDay - firstNanosOfDay);
    boolean samePlaces =
        text.equals(original) && text.length() == row.to(column) - row.from(column);
    if (hasClock && clock.group("second") != null && samePlaces && dateColumn == Columns.ABSENT) {
      known = Arrays.copyOfRange(row.bytes, row.from(column), row.to(column));
      secondsAt = clock.start("second");
      fractionDigits = Objects.toString(clock.group("fraction"), "").length();
      knownMinute = nanos - secondsOf(clock);
    }
    return nanos;
  }

  /** Most rows differ from the one before only in their seconds. Negative for the others. */
  private long secondsWithinKnownMinute(Cells row) {
    int from = row.from(column);
    int to = row.to(column);
    int end = secondsAt + 2 + (fractionDigits == 0 ? 0 : 1 + fractionDigits);
    if (to - from != known.length
        || known.length == 0
        || !Arrays.equals(row.bytes, from, from + secondsAt, known, 0, secondsAt)
        || !Arrays.equals(row.bytes, from + end, to, known, end, known.length)
        || (fractionDigits > 0 && row.bytes[from + secondsAt + 2] != known[secondsAt + 2])) {
      return -1;
    }
    long seconds = row.digits(from + secondsAt, from + secondsAt + 2);
    long fraction = fractionDigits == 0 ? 0 : row.digits(from + end - fractionDigits, from + end);
    return seconds < 0 || seconds > 60 || fraction < 0
        ? -1
        : nanos(seconds, fraction, fractionDigits);
  }

  /** A time of day that falls back by half a day has passed midnight; one that leaps is late. */
  private long dayByMidnights(long nanosOfDay) {
    if (started && lastNanosOfDay - nanosOfDay > DAY / 2) {
      midnights++;
    } else if (started && nanosOfDay - lastNanosOfDay > DAY - TimeUnit.MINUTES.toNanos(5)) {
      midnights--;
    }
    lastNanosOfDay = nanosOfDay;
    return midnights;
  }

  private static long minuteOf(Matcher clock) {
    long hour = number(clock, "hour");
    if (clock.group("half") != null) {
      hour = hour % 12 + (clock.group("half").equalsIgnoreCase("p") ? 12 : 0);
    }
    long zone = 60 * number(clock, "zoneHours") + number(clock, "zoneMinutes");
    return TimeUnit.MINUTES.toNanos(
        60 * hour + number(clock, "minute") + ("-".equals(clock.group("sign")) ? zone : -zone));
  }

  private static long secondsOf(Matcher clock) {
    return nanos(
        number(clock, "second"),
        number(clock, "fraction"),
        Objects.toString(clock.group("fraction"), "").length());
  }

  private static long nanos(long seconds, long fraction, int fractionDigits) {
    return seconds * NumericTimes.SECOND + fraction * LongMath.pow(10, 9 - fractionDigits);
  }

  private static long number(Matcher clock, String group) {
    return Long.parseLong(Objects.toString(clock.group(group), "0"));
  }

  private static BadRecordException notATime(String text) {
    return new BadRecordException(
        BadRecordException.quote(text) + " is not a time (--time-column none leaves times out)");
  }
}
