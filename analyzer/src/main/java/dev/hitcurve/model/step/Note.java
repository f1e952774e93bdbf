package dev.hitcurve.model.step;

import dev.hitcurve.trace.Marks;

/**
 * What else is known of a step, packed in a long: its {@link Marks}, and above them two lifetimes
 * or the index of a sweep.
 */
public final class Note {
  public static final long NONE = 0;

  /**
   * The mark of a step that was no call. As a put it stands for the miss that the {@link
   * Marks#BATCH} after it belongs to; as a removal it is a guess at what a sweep would have found.
   */
  public static final int DERIVED = 128;

  /** A lifetime that is unknown, or that stays as it was. */
  public static final long NO_LIFETIME = -1;

  private static final int MARK_BITS = 16;
  private static final int LIFETIME_BITS = 24;

  /** A lifetime is a float without its sign and these last bits. */
  private static final int DROPPED_BITS = 7;

  /** Over 70 years, and still safe to add to a time. */
  private static final long LONGEST = 1L << 61;

  private Note() {}

  public static boolean has(long note, int flags) {
    return (note & flags) != 0;
  }

  public static int marks(long note) {
    return (int) note & ((1 << MARK_BITS) - 1);
  }

  public static long withLifetimes(int marks, long lifetime, long renewal) {
    return (pack(renewal) << LIFETIME_BITS | pack(lifetime)) << MARK_BITS | marks;
  }

  /** How long the entry may live if the step creates it. */
  public static long lifetime(long note) {
    return unpack(note >>> MARK_BITS & ((1L << LIFETIME_BITS) - 1));
  }

  /** How long it may live from now if the step finds it cached. */
  public static long renewal(long note) {
    return unpack(note >>> (MARK_BITS + LIFETIME_BITS));
  }

  public static long ofSweep(int index) {
    return (long) index << MARK_BITS | Marks.SWEPT;
  }

  public static int sweep(long note) {
    return (int) (note >>> MARK_BITS);
  }

  private static long pack(long nanos) {
    long bits = Float.floatToIntBits((float) (Math.min(nanos, LONGEST) + 1));
    return bits >>> DROPPED_BITS;
  }

  private static long unpack(long bits) {
    return (long) Float.intBitsToFloat((int) bits << DROPPED_BITS) - 1;
  }
}
