package dev.hitcurve.input.format.raw;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The fields of the current row, as ranges of one array. */
public final class Cells {
  public static final int MAX_COUNT = 4096;

  /** A number of this many digits fits in a long. */
  private static final int SAFE_DIGITS = 18;

  public byte[] bytes = {};
  private int[] bounds = new int[32];
  private int count;
  private int maxCount = MAX_COUNT;

  /** For the arguments of a command, which only the length of a line limits. */
  public static Cells ofAnyCount() {
    var cells = new Cells();
    cells.maxCount = Integer.MAX_VALUE;
    return cells;
  }

  /** A row of these fields, filled up with empty ones to a width. */
  public static Cells of(List<String> texts, int width) {
    var cells = new Cells();
    var joined = new ByteArrayOutputStream();
    for (int index = 0; index < width; index++) {
      int from = joined.size();
      joined.writeBytes(
          (index < texts.size() ? texts.get(index) : "").getBytes(StandardCharsets.UTF_8));
      cells.add(from, joined.size());
    }
    cells.bytes = joined.toByteArray();
    return cells;
  }

  public void reset(byte[] source) {
    bytes = source;
    count = 0;
  }

  public void add(int from, int to) {
    if (2 * count == bounds.length) {
      if (count == maxCount) {
        throw new BadRecordException("it passes the limit of " + MAX_COUNT + " columns");
      }
      bounds = Arrays.copyOf(bounds, 4 * count);
    }
    set(count++, from, to);
  }

  public void set(int index, int from, int to) {
    bounds[2 * index] = from;
    bounds[2 * index + 1] = to;
  }

  /** Drops the fields from this index on. */
  public void truncate(int index) {
    count = Math.min(count, index);
  }

  public int count() {
    return count;
  }

  /** The count without the empty fields at the end. */
  public int filledCount() {
    int filled = count;
    while (filled > 0 && isEmpty(filled - 1)) {
      filled--;
    }
    return filled;
  }

  public int from(int index) {
    return bounds[2 * index];
  }

  public int to(int index) {
    return bounds[2 * index + 1];
  }

  /** Also true of a field that the row lacks. */
  public boolean isEmpty(int index) {
    return index < 0 || index >= count || from(index) == to(index);
  }

  public String text(int index) {
    return isEmpty(index) ? "" : TextEncoding.decode(bytes, from(index), to(index));
  }

  /** Whether a field holds just these bytes. */
  public boolean is(int index, byte[] text) {
    return !isEmpty(index) && Arrays.equals(bytes, from(index), to(index), text, 0, text.length);
  }

  public List<String> texts() {
    return IntStream.range(0, count).mapToObj(this::text).toList();
  }

  /** The value of a field that has only digits, and few enough; else -1. */
  public long digits(int index) {
    return digits(from(index), to(index));
  }

  public long digits(int from, int to) {
    if (from == to || to - from > SAFE_DIGITS) {
      return -1;
    }
    long value = 0;
    for (int at = from; at < to; at++) {
      int digit = bytes[at] - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      value = 10 * value + digit;
    }
    return value;
  }
}
