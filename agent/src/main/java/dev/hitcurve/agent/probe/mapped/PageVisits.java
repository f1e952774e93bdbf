package dev.hitcurve.agent.probe.mapped;

/**
 * Makes one reference of all that a reader reads in a page before it moves to another. A visit is
 * the page's address plus the stamp of the current second. Readers that cannot keep theirs share a
 * table without locks: a collision or a race can repeat a reference, but not hide one.
 */
final class PageVisits {
  static final int PAGE_BITS = 12;
  static final long PAGE_MASK = (1 << PAGE_BITS) - 1;

  private static final int READERS = 1 << 10;
  private static final long[] LATEST = new long[READERS];

  /** Counts in the bits above every address. */
  private static long stamp;

  private PageVisits() {}

  /** The test on every read, which is all that the JIT should inline there. */
  static boolean leaves(long visit, long address, long length) {
    long first = address + stamp - visit;
    return ((first | (first + length - 1)) & ~PAGE_MASK) != 0;
  }

  /** For a read that {@link #leaves}. Returns the next visit. */
  static long record(long visit, long address, long length) {
    if (length <= 0) {
      return visit;
    }
    long start = leaves(visit, address, 1) ? address : (address | PAGE_MASK) + 1;
    Mapping mapping = Mappings.at(address);
    if (mapping != null) {
      mapping.read(start, address + length);
    }
    return ((address + length - 1) & ~PAGE_MASK) + stamp;
  }

  static boolean readerLeaves(int reader, long address, long length) {
    return leaves(LATEST[reader & (READERS - 1)] ^ tag(reader), address, length);
  }

  static void recordReader(int reader, long address, long length) {
    int slot = reader & (READERS - 1);
    LATEST[slot] = record(LATEST[slot] ^ tag(reader), address, length) ^ tag(reader);
  }

  /** A reader that stays on one page would otherwise make it look unused. */
  static void endAll() {
    stamp += 1L << 48;
  }

  /** Tells apart the readers that share a slot. */
  private static long tag(int reader) {
    return (long) reader << Integer.SIZE;
  }
}
