package dev.hitcurve.trace;

/**
 * What the {@link Event#handle} of a cache event says of the call: flags, and above them a number
 * whose meaning the flag gives.
 */
public final class Marks {
  /** A lookup that does not count as a use of its entry. */
  public static final int QUIET = 1;

  /** A lookup that writes its entry even if it hits, and the put that such a hit makes. */
  public static final int WRITING = 2;

  /** A lookup inside a load of the cache that has this number in {@link Attributes#BEHIND}. */
  public static final int NESTED = 4;

  /** A removal of a key that was found by going through the cache. The pass has the number. */
  public static final int SWEPT = 8;

  /** A store that a miss made together with others. The batch has the number. */
  public static final int BATCH = 16;

  /** A lifetime that a read gave. Without this mark or the next, it is that of a new entry. */
  public static final int ON_READ = 32;

  public static final int ON_UPDATE = 64;

  /** A removal that holds only if its length, a version, is not that of the key's last such. */
  public static final int IF_OUTDATED = 64;

  private static final int FLAG_BITS = 8;

  private Marks() {}

  /** Numbers have eight bits, and come round again. */
  public static int numbered(int flag, int number) {
    return flag | (number & 0xff) << FLAG_BITS;
  }

  public static int of(Event event) {
    return event.handle == Event.NONE ? 0 : (int) event.handle & 0xffff;
  }

  public static int number(int marks) {
    return marks >>> FLAG_BITS & 0xff;
  }
}
