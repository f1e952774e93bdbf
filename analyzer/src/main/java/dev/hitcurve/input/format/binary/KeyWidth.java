package dev.hitcurve.input.format.binary;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;

/**
 * Tells from bare binary content how wide its keys could be. Keys look the same wherever they
 * stand, while the halves of a wider key or the fields of a record do not. So the words are dealt
 * into lanes, and the lanes compared. Content that fits both widths or neither needs {@code
 * --format}.
 */
final class KeyWidth {
  /** Dealing into this many lanes parts the fields of any record of up to ten words but seven. */
  private static final int[] LANE_COUNTS = {2, 3, 5};

  private static final int MIN_WORDS_PER_LANE = 2;

  private KeyWidth() {}

  /**
   * Every so-manyth word.
   *
   * @param usedBytes the mean number of bytes in a word that are not zero
   */
  private record Lane(int words, LongSet values, double usedBytes) {
    static Lane of(ByteBuffer bytes, int width, int lane, int lanes) {
      LongSet values = new LongOpenHashSet();
      int words = 0;
      int used = 0;
      for (int at = lane * width; at + width <= bytes.limit(); at += lanes * width) {
        long value =
            width == Long.BYTES ? bytes.getLong(at) : Integer.toUnsignedLong(bytes.getInt(at));
        values.add(value);
        words++;
        for (long rest = value; rest != 0; rest >>>= Byte.SIZE) {
          used += (rest & 0xff) == 0 ? 0 : 1;
        }
      }
      return new Lane(words, values, (double) used / words);
    }

    /** Short lanes differ by chance. */
    boolean resembles(Lane other) {
      int fewer = Math.min(values.size(), other.values.size());
      int more = Math.max(values.size(), other.values.size());
      return (usedBytes == 0) == (other.usedBytes == 0)
          && Math.abs(usedBytes - other.usedBytes) < 0.5 + 2.0 / words
          && more <= 2 * fewer + 4;
    }

    /** Random bytes neither repeat nor hold many zeros. */
    boolean isOrderly(int width) {
      return usedBytes > 0 && (usedBytes < 0.9 * width || values.size() < 0.99 * words);
    }
  }

  static boolean couldBe32Bits(ByteBuffer bytes) {
    return couldBeKeys(bytes, Integer.BYTES) && (halvesMix(bytes) || !halvesRepeatTogether(bytes));
  }

  static boolean couldBe64Bits(ByteBuffer bytes) {
    return couldBeKeys(bytes, Long.BYTES) && !couldBe32Bits(bytes);
  }

  private static boolean couldBeKeys(ByteBuffer bytes, int width) {
    int words = bytes.limit() / width;
    for (int lanes : LANE_COUNTS) {
      if (words >= lanes * MIN_WORDS_PER_LANE) {
        Lane first = Lane.of(bytes, width, 0, lanes);
        if (!IntStream.range(1, lanes)
            .allMatch(lane -> first.resembles(Lane.of(bytes, width, lane, lanes)))) {
          return false;
        }
      }
    }
    return words >= 2 * MIN_WORDS_PER_LANE && Lane.of(bytes, width, 0, 1).isOrderly(width);
  }

  /** Whether some words stand at both even and odd places, as repeated 32-bit keys do. */
  private static boolean halvesMix(ByteBuffer bytes) {
    LongSet even = Lane.of(bytes, Integer.BYTES, 0, 2).values();
    int distinct = even.size();
    even.retainAll(Lane.of(bytes, Integer.BYTES, 1, 2).values());
    return even.size() > distinct / 500;
  }

  /** Hashes of 64 bits have halves that look alike, but come again only in the same pairs. */
  private static boolean halvesRepeatTogether(ByteBuffer bytes) {
    Lane pairs = Lane.of(bytes, Long.BYTES, 0, 1);
    return pairs.usedBytes() > 7 && pairs.values().size() < pairs.words();
  }
}
