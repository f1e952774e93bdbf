package dev.hitcurve.replay.cache.keys;

import dev.hitcurve.trace.Sampling;
import java.util.stream.IntStream;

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

  private static final long ONE_IN_EACH_ROW = 0x0001_0001_0001_0001L;

  /** For each choice of a column in every row, the lowest bits of those counters. */
  private static final long[] CHOICES =
      IntStream.range(0, 1 << (2 * ROWS)).mapToLong(CountMinSketch::choice).toArray();

  private final long[] words;
  private final long period;
  private long additions;

  public CountMinSketch(int entries) {
    words = new long[(int) Math.min(MAX_WORDS, Long.highestOneBit(4L * entries))];
    period = (long) ADDITIONS_PER_ENTRY * entries;
  }

  /** Raises only the key's lowest counters, which keeps collisions from inflating the others. */
  public void add(int key) {
    addAt(placeOf(key));
  }

  /** Says where a key's counters are, in any sketch. */
  public static long placeOf(int key) {
    return Sampling.mix(key);
  }

  public void addAt(long hash) {
    long word = words[indexOf(hash)];
    long choice = CHOICES[(int) hash & (CHOICES.length - 1)];
    long counters = counters(word, choice);
    int lowest = lowest(counters);
    long oneIfLowest = (((lowest + 16) * ONE_IN_EACH_ROW - counters) >>> 4) & ONE_IN_EACH_ROW;
    long allOnesIfRoom = ((long) lowest - MAX_COUNT) >> 63;
    words[indexOf(hash)] = word + (((oneIfLowest << 16) - oneIfLowest) & choice & allOnesIfRoom);
    additions -= allOnesIfRoom;
    if (additions == period) {
      halve();
    }
  }

  public int estimate(int key) {
    return lowest(countersOf(key));
  }

  /** Whether the first key's estimate is the higher. */
  public boolean prefers(int key, int other) {
    long carries = countersOf(key) + (MAX_COUNT - estimate(other)) * ONE_IN_EACH_ROW;
    return (~carries & ONE_IN_EACH_ROW << 4) == 0;
  }

  private long countersOf(int key) {
    long hash = placeOf(key);
    return counters(words[indexOf(hash)], CHOICES[(int) hash & (CHOICES.length - 1)]);
  }

  /** Reads the key's memory, so that a later call need not wait for it. */
  public long prefetch(long place) {
    return words[indexOf(place)];
  }

  private void halve() {
    for (int i = 0; i < words.length; i++) {
      words[i] = (words[i] >>> 1) & WITHOUT_TOP_BITS;
    }
    additions /= 2;
  }

  private int indexOf(long hash) {
    return (int) (hash >>> Integer.SIZE) & (words.length - 1);
  }

  /** The chosen counter of each row, moved to the row's lowest bits. */
  private static long counters(long word, long choice) {
    long chosen = word & (choice * MAX_COUNT);
    chosen |= chosen >>> 8;
    return (chosen | chosen >>> 4) & (ONE_IN_EACH_ROW * MAX_COUNT);
  }

  private static int lowest(long counters) {
    int low = (int) counters;
    int high = (int) (counters >>> Integer.SIZE);
    return Math.min(Math.min(low & MAX_COUNT, low >>> 16), Math.min(high & MAX_COUNT, high >>> 16));
  }

  private static long choice(int columns) {
    long bits = 0;
    for (int row = 0; row < ROWS; row++) {
      bits |= 1L << (16 * row + 4 * ((columns >>> (2 * row)) & 3));
    }
    return bits;
  }
}
