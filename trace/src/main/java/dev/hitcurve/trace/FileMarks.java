package dev.hitcurve.trace;

/** Flags in the {@link Event#handle} of a file event, far above the number of its descriptor. */
public final class FileMarks {
  /** A {@link Op#MAP} that is advice to read a range ahead, and makes no mapping. */
  public static final int WILL_NEED = 1 << 27;

  /** A read that the kernel was told to expect in random order. */
  public static final int RANDOM = 1 << 28;

  /** A read that the kernel was told to expect from start to end. */
  public static final int SEQUENTIAL = 1 << 29;

  /** A read or write that passes the page cache by. */
  public static final int DIRECT = 1 << 30;

  private FileMarks() {}

  public static boolean has(long handle, int flags) {
    return handle != Event.NONE && (handle & flags) != 0;
  }
}
