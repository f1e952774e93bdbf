package dev.hitcurve.input.format.table.column;

import com.google.common.hash.Hashing;
import com.google.common.primitives.Bytes;
import dev.hitcurve.input.format.raw.BadRecordException;
import dev.hitcurve.input.format.raw.Cells;
import dev.hitcurve.input.format.raw.TextEncoding;
import dev.hitcurve.input.format.reader.Input;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Turns keys of any text into 64-bit keys without merging two. A plain decimal number stands for
 * itself; other text is kept and numbered within a reserved range. Once the room for that is used
 * up, new text is known by its hash alone, and the user is told.
 */
public final class TextKeys {
  private static final long RESERVED_RANGE = 0xa5c37e19L << 32;
  private static final byte[] LARGEST =
      Long.toUnsignedString(-1).getBytes(StandardCharsets.US_ASCII);
  private static final Pattern ROUNDED = Pattern.compile("\\d[.,]\\d+E\\+\\d\\d");

  private final TextPool pool;
  private byte[] joined = {};
  private long numbers;
  private long texts;
  private long hashed;
  private String firstText = "";
  private String rounded = "";

  TextKeys(long maxBytes) {
    pool = new TextPool(maxBytes);
  }

  public static TextKeys forThisHeap() {
    return new TextKeys(Runtime.getRuntime().maxMemory() / 8);
  }

  public long keyOf(Cells row, int column) {
    if (row.isEmpty(column)) {
      throw new BadRecordException("the key is missing");
    }
    return keyOf(row.bytes, row.from(column), row.to(column));
  }

  /** The key that several fields make together. No text holds a zero, so that parts them. */
  public long keyOf(Cells row, int[] columns) {
    if (columns.length == 1) {
      return keyOf(row, columns[0]);
    }
    int length = 0;
    for (int column : columns) {
      int bytes = row.isEmpty(column) ? 0 : row.to(column) - row.from(column);
      joined = Bytes.ensureCapacity(joined, length + bytes + 1, length + bytes);
      if (bytes > 0) {
        System.arraycopy(row.bytes, row.from(column), joined, length, bytes);
      }
      length += bytes;
      joined[length++] = 0;
    }
    if (length == columns.length) {
      throw new BadRecordException("the key is missing");
    }
    return numbered(joined, 0, length);
  }

  public long keyOf(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return keyOf(bytes, 0, bytes.length);
  }

  long keyOf(byte[] bytes, int from, int to) {
    long number = 0;
    int at = from;
    for (; at < to && bytes[at] >= '0' && bytes[at] <= '9'; at++) {
      number = 10 * number + bytes[at] - '0';
    }
    if (at < to) {
      notice(bytes, from, to);
      return numbered(bytes, from, to);
    }
    numbers++;
    int length = to - from;
    boolean plain =
        (length == 1 || bytes[from] != '0')
            && (length < LARGEST.length
                || (length == LARGEST.length
                    && Arrays.compare(bytes, from, to, LARGEST, 0, length) <= 0));
    return plain && number >>> 32 != RESERVED_RANGE >>> 32 ? number : numbered(bytes, from, to);
  }

  /** Whether every key was text, and none came twice. */
  public boolean areDistinctTexts() {
    return numbers == 0 && texts > 0 && texts == pool.size();
  }

  public void reportDoubts(Input input) {
    if (hashed > 0) {
      double chance =
          Math.min(
              1,
              (double) hashed * (double) Math.max(numbers + texts, hashed + pool.size()) / 0x1p64);
      input.warn(
          String.format(
              Locale.ROOT,
              "the text keys do not all fit in memory, so those after the first %,d were told apart by a 64-bit hash;"
                  + " the chance that any two merged is below %.0e",
              pool.size(),
              2 * chance));
    }
    if (texts > 0 && texts <= numbers / 20) {
      input.warn(
          String.format(
              Locale.ROOT,
              "the keys are numbers, except in %,d of the records, such as %s; these were taken as keys too",
              texts,
              firstText));
    }
    if (!rounded.isEmpty()) {
      input.warn(
          "the key "
              + rounded
              + " looks rounded by a spreadsheet, which makes different keys equal");
    }
  }

  private long numbered(byte[] bytes, int from, int to) {
    long hash = Hashing.farmHashFingerprint64().hashBytes(bytes, from, to - from).asLong();
    int number = pool.numberOf(bytes, from, to, (int) hash);
    if (number != TextPool.FULL) {
      return RESERVED_RANGE | number;
    }
    hashed++;
    return hash;
  }

  private void notice(byte[] bytes, int from, int to) {
    if (texts++ == 0) {
      firstText = BadRecordException.quote(TextEncoding.decode(bytes, from, to));
    }
    if (to - from > 4 && bytes[to - 3] == '+' && bytes[to - 4] == 'E' && rounded.isEmpty()) {
      String text = TextEncoding.decode(bytes, from, to);
      rounded = ROUNDED.matcher(text).matches() ? BadRecordException.quote(text) : "";
    }
  }
}
