package dev.hitcurve.agent.probe.mapped;

import java.util.Arrays;

/**
 * Makes one reference of all that a reader reads in a page before it moves to another. Readers
 * share a table without locks: a collision or a race can repeat a reference, but not hide one.
 */
final class PageVisits {
  static final int PAGE_BITS = 12;
  static final long PAGE_MASK = (1 << PAGE_BITS) - 1;

  private static final int READERS = 1 << 10;
  private static final long[] LATEST = new long[READERS];

  private PageVisits() {}

  /** The test on every read, which is all that the JIT should inline there. */
  static boolean moves(int reader, long address, long length) {
    return LATEST[reader & (READERS - 1)] != visit(reader, address)
        || (address & PAGE_MASK) + length > PAGE_MASK + 1;
  }

  /** For a read that {@link #moves}. */
  static void record(int reader, long address, long length) {
    if (length <= 0) {
      return;
    }
    int slot = reader & (READERS - 1);
    long start = LATEST[slot] == visit(reader, address) ? (address | PAGE_MASK) + 1 : address;
    LATEST[slot] = visit(reader, address + length - 1);
    Mapping mapping = Mappings.at(address);
    if (mapping != null) {
      mapping.read(start, address + length);
    }
  }

  /** A reader that stays on one page would otherwise make it look unused. */
  static void forgetAll() {
    Arrays.fill(LATEST, 0);
  }

  private static long visit(int reader, long address) {
    return address >>> PAGE_BITS ^ (long) reader << Integer.SIZE;
  }
}
