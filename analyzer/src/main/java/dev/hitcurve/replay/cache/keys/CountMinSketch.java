package dev.hitcurve.replay.cache.keys;

import dev.hitcurve.trace.Sampling;
import java.util.Arrays;

/**
 * Recent popularity, after TinyLFU (Einziger, Friedman and Manes, 2017): four counters a key that
 * stop at 15, and are all halved after ten additions for each entry of the cache. A key's counters
 * lie in one word of four rows and four columns, so that it costs one memory access.
 */
public final class CountMinSketch {
  public static final int MAX_COUNT = 15;

  private static final int ROWS = 4;
  private static final int MAX_WORDS = 1 << 26;
  private static final int ADDITIONS_PER_ENTRY = 10;
  private static final long WITHOUT_TOP_BITS = 0x7777_7777_7777_7777L;

  private final long[] words;
  private final long period;
  private long additions;

  public CountMinSketch(int entries) {
    words = new long[(int) Math.min(MAX_WORDS, Long.highestOneBit(4L * entries))];
    period = (long) ADDITIONS_PER_ENTRY * entries;
  }

  /** Raises only the key's lowest counters, which keeps collisions from inflating the others. */
  public void add(int key) {
    long hash = Sampling.mix(key);
    long word = words[indexOf(hash)];
    int lowest = lowest(word, hash);
    if (lowest == MAX_COUNT) {
      return;
    }
    long raises = 0;
    for (int row = 0; row < ROWS; row++) {
      long oneIfLowest = (counter(word, hash, row) - lowest - 1L) >>> 63;
      raises |= oneIfLowest << shift(hash, row);
    }
    words[indexOf(hash)] = word + raises;
    if (++additions == period) {
      Arrays.setAll(words, i -> (words[i] >>> 1) & WITHOUT_TOP_BITS);
      additions /= 2;
    }
  }

  public int estimate(int key) {
    long hash = Sampling.mix(key);
    return lowest(words[indexOf(hash)], hash);
  }

  private int indexOf(long hash) {
    return (int) (hash >>> Integer.SIZE) & (words.length - 1);
  }

  private static int lowest(long word, long hash) {
    return Math.min(
        Math.min(counter(word, hash, 0), counter(word, hash, 1)),
        Math.min(counter(word, hash, 2), counter(word, hash, 3)));
  }

  private static int counter(long word, long hash, int row) {
    return (int) (word >>> shift(hash, row)) & MAX_COUNT;
  }

  private static int shift(long hash, int row) {
    int column = ((int) hash >>> (2 * row)) & 3;
    return 16 * row + 4 * column;
  }
}
