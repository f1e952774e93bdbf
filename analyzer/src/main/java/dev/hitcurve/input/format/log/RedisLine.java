package dev.hitcurve.input.format.log;

import com.google.common.math.LongMath;
import dev.hitcurve.input.format.raw.BadRecordException;
import dev.hitcurve.input.format.raw.Cells;
import dev.hitcurve.input.format.raw.Lines;
import java.util.concurrent.TimeUnit;

/**
 * A line of {@code MONITOR}: {@code 1709287200.000001 [0 127.0.0.1:50000] "GET" "k"}. Redis escapes
 * each text in one way only, so the arguments are compared as they stand.
 */
final class RedisLine {
  private static final int MICROS_DIGITS = 6;

  final Cells arguments = Cells.ofAnyCount();
  long micros;
  int database;

  /** Returns false for a line that does not start with a time, such as {@code OK}. */
  boolean parse(Lines line) {
    byte[] bytes = line.bytes();
    int end = line.end();
    arguments.reset(bytes);
    int from = line.start();
    // The protocol itself puts a plus before each line.
    while (from < end && (bytes[from] == '+' || bytes[from] == ' ' || bytes[from] == '\t')) {
      from++;
    }
    int point = afterDigits(bytes, from, end);
    if (point == from || point == end || bytes[point] != '.') {
      return false;
    }
    int at = afterDigits(bytes, point + 1, end);
    int digits = Math.min(at - point - 1, MICROS_DIGITS);
    long seconds = arguments.digits(from, point);
    if (digits == 0 || seconds < 0 || seconds > Integer.toUnsignedLong(-1)) {
      throw new BadRecordException("the time is not one in seconds since 1970");
    }
    micros =
        TimeUnit.SECONDS.toMicros(seconds)
            + arguments.digits(point + 1, point + 1 + digits)
                * LongMath.pow(10, MICROS_DIGITS - digits);
    while (at < end && bytes[at] != '"' && (bytes[at] < '0' || bytes[at] > '9')) {
      at++;
    }
    database =
        (int) Math.max(0, arguments.digits(at, Math.min(afterDigits(bytes, at, end), at + 9)));
    splitArguments(bytes, at, end);
    return true;
  }

  private void splitArguments(byte[] bytes, int from, int end) {
    for (int at = from; at < end; at++) {
      if (bytes[at] == '"') {
        int first = ++at;
        while (at < end && bytes[at] != '"') {
          at += bytes[at] == '\\' ? 2 : 1;
        }
        if (at >= end) {
          throw new BadRecordException("a quote is not closed");
        }
        arguments.add(first, at);
      }
    }
    if (arguments.count() == 0) {
      throw new BadRecordException("the command is missing");
    }
  }

  private static int afterDigits(byte[] bytes, int from, int end) {
    int at = from;
    while (at < end && bytes[at] >= '0' && bytes[at] <= '9') {
      at++;
    }
    return at;
  }
}
