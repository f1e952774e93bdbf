package dev.hitcurve.agent.buffer;

/**
 * The first word of an event in a {@link Block}: from the low end its kind, its stream, three flags
 * and its place in the order. The key follows, and then the words that the flags announce.
 */
public final class Header {
  public static final int STREAM_LIMIT = 1 << 12;

  /** How many combinations of an operation and an outcome fit. */
  public static final int KINDS = 1 << 7;

  /** A length and an offset follow the key. */
  public static final long WIDE = 1L << 19;

  /** The last word is a reading of the clock. */
  public static final long TIMED = 1L << 20;

  /** In place of a stream, it has the index of its sender in the block. */
  public static final long PROVISIONAL = 1L << 21;

  /** The event has moved the sequence on, and follows all that merely read the same value. */
  static final long STRICT = 1L << 22;

  /** What the sequence counts in. It wraps, so places are compared by their difference. */
  static final long STEP = 2 * STRICT;

  static final int MOST_WORDS = 5;

  private static final int STREAM_SHIFT = 7;

  private Header() {}

  public static long of(int stream, int kind) {
    return (long) stream << STREAM_SHIFT | kind;
  }

  /** As {@link #of}, for an event that keeps its exact place among those of other threads. */
  public static long strict(int stream, int kind) {
    return of(stream, kind) | STRICT;
  }

  public static int kind(long header) {
    return (int) header & (KINDS - 1);
  }

  public static int stream(long header) {
    return (int) (header >>> STREAM_SHIFT) & (STREAM_LIMIT - 1);
  }

  /** Whether it is an event of this stream with nothing but a key. */
  public static boolean isPlain(long header, int stream) {
    return (header & (STRICT - KINDS)) == (long) stream << STREAM_SHIFT;
  }

  public static int words(long header) {
    return 2 + ((header & WIDE) == 0 ? 0 : 2) + ((header & TIMED) == 0 ? 0 : 1);
  }

  static long place(long header) {
    return header & -STRICT;
  }
}
