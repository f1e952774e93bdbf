package dev.hitcurve.input.format.binary;

import com.google.common.primitives.Ints;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Tells from bare binary content how wide its keys could be. Keys look the same wherever they
 * stand, while the halves of a wider key or the fields of a record do not. So the words are dealt
 * into lanes, and the lanes compared. Content that fits both widths or neither needs {@code
 * --format}.
 */
final class KeyWidth {
  /**
   * Dealing into this many lanes parts the fields of any record of up to 36 bytes, and of most
   * others.
   */
  private static final int[] LANE_COUNTS = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31};

  /** Programs, databases and images are padded with zeros, and no trace asks for key 0 so often. */
  private static final int LONGEST_RUN_OF_ZEROS = 32;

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
        long value = wordAt(bytes, at, width);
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
  }

  static boolean couldBe32Bits(ByteBuffer bytes) {
    return couldBeKeys(bytes, Integer.BYTES)
        && !halvesAreNumbers(bytes)
        && (halvesMix(bytes) || !halvesRepeatTogether(bytes));
  }

  static boolean couldBe64Bits(ByteBuffer bytes) {
    return couldBeKeys(bytes, Long.BYTES) && !halvesAreNumbers(bytes) && !couldBe32Bits(bytes);
  }

  private static boolean couldBeKeys(ByteBuffer bytes, int width) {
    int words = bytes.limit() / width;
    for (int lanes : LANE_COUNTS) {
      if (words >= lanes * (lanes <= 5 ? MIN_WORDS_PER_LANE : 32)) {
        Lane first = Lane.of(bytes, width, 0, lanes);
        if (!IntStream.range(1, lanes)
            .allMatch(lane -> first.resembles(Lane.of(bytes, width, lane, lanes)))) {
          return false;
        }
      }
    }
    return words >= 2 * MIN_WORDS_PER_LANE
        && !isPadded(bytes, width)
        && areNumbersOrHashes(bytes, width);
  }

  private static boolean isPadded(ByteBuffer bytes, int width) {
    int run = 0;
    for (int at = 0; at < bytes.limit() && run < LONGEST_RUN_OF_ZEROS * width; at++) {
      run = bytes.get(at) == 0 ? run + 1 : 0;
    }
    return run == LONGEST_RUN_OF_ZEROS * width;
  }

  /**
   * Keys are numbers of a few ranges, which share their highest byte, or hashes, which have no
   * favourite byte. Hashes and large numbers must also come again, or they could be anything.
   */
  private static boolean areNumbersOrHashes(ByteBuffer bytes, int width) {
    Lane all = Lane.of(bytes, width, 0, 1);
    int[] first = new int[1 << Byte.SIZE];
    int[] last = new int[1 << Byte.SIZE];
    int[] every = new int[1 << Byte.SIZE];
    for (long value : all.values().toLongArray()) {
      first[(int) (value >>> (Byte.SIZE * (width - 1)))]++;
      last[(int) value & 0xff]++;
      IntStream.range(0, width)
          .forEach(place -> every[(int) (value >>> (Byte.SIZE * place)) & 0xff]++);
    }
    int distinct = all.values().size();
    int nearlyAll = distinct - distinct / 100;
    // Little-endian keys have other values here, but give the same hits.
    boolean small =
        all.usedBytes() > 0
            && (Arrays.stream(first, 0, 16).sum() >= nearlyAll || last[0] >= nearlyAll);
    boolean oneRange =
        IntStream.range(0, first.length - 1)
            .anyMatch(high -> first[high] + first[high + 1] == distinct);
    long highBytes = Arrays.stream(first).filter(count -> count > 0).count();
    boolean tagged = highBytes <= 64 && distance(first, last) > distinct;
    boolean hashes =
        Ints.max(every) <= 4 + distinct * width / 32 && keepToTheirPlaces(bytes, all, width);
    return small
        || ((oneRange || tagged || hashes) && all.usedBytes() > 0 && distinct < 0.99 * all.words());
  }

  /** Packed and encrypted files repeat a few words too, but at any byte. */
  private static boolean keepToTheirPlaces(ByteBuffer bytes, Lane all, int width) {
    long strays =
        IntStream.rangeClosed(0, bytes.limit() - width)
            .filter(at -> at % width != 0 && all.values().contains(wordAt(bytes, at, width)))
            .count();
    return 20 * strays < all.words() - all.values().size();
  }

  private static long wordAt(ByteBuffer bytes, int at, int width) {
    return width == Long.BYTES ? bytes.getLong(at) : Integer.toUnsignedLong(bytes.getInt(at));
  }

  /** Numbers of 16 bits, such as sound, fill both halves of a word alike. */
  private static boolean halvesAreNumbers(ByteBuffer bytes) {
    int[][] counts = new int[Integer.BYTES][1 << Byte.SIZE];
    IntStream.range(0, bytes.limit())
        .forEach(at -> counts[at % Integer.BYTES][bytes.get(at) & 0xff]++);
    return distance(counts[0], counts[1])
        > 4 * Math.max(distance(counts[0], counts[2]), distance(counts[1], counts[3]));
  }

  private static int distance(int[] counts, int[] others) {
    return IntStream.range(0, counts.length)
        .map(value -> Math.abs(counts[value] - others[value]))
        .sum();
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
