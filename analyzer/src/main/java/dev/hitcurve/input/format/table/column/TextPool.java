package dev.hitcurve.input.format.table.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Numbers distinct runs of bytes from 0, within a fixed amount of memory. */
final class TextPool {
  static final int FULL = -1;

  private static final int SLAB_BYTES = 1 << 18;

  /** A slot is a hash above a number plus one, then a slab, a start and a length. */
  private static final int SLOT_LONGS = 2;

  private static final int START_BITS = 18;
  private static final int LENGTH_BITS = 24;
  private static final int MAX_TABLE_LONGS = 1 << 30;

  private final List<byte[]> slabs = new ArrayList<>();
  private long[] table = new long[64];
  private byte[] slab = {};
  private int slabUsed;
  private long bytesLeft;
  private int size;

  TextPool(long maxBytes) {
    bytesLeft = maxBytes;
  }

  int size() {
    return size;
  }

  /** Adds the text if it is new. A text that was once refused is always refused. */
  int numberOf(byte[] bytes, int from, int to, int hash) {
    int slot = firstSlot(hash);
    for (; table[slot] != 0; slot = nextSlot(slot)) {
      if ((int) (table[slot] >>> 32) == hash && holds(table[slot + 1], bytes, from, to)) {
        return (int) table[slot] - 1;
      }
    }
    int length = to - from;
    if (bytesLeft < 0 || (length >= slab.length - slabUsed && !addSlab(length))) {
      return FULL;
    }
    System.arraycopy(bytes, from, slab, slabUsed, length);
    table[slot] = (long) hash << 32 | ++size;
    table[slot + 1] = ((long) (slabs.size() - 1) << START_BITS | slabUsed) << LENGTH_BITS | length;
    slabUsed += length;
    if (size > table.length / SLOT_LONGS / 4 * 3) {
      grow();
    }
    return size - 1;
  }

  private boolean holds(long place, byte[] bytes, int from, int to) {
    int length = (int) place & ((1 << LENGTH_BITS) - 1);
    int start = (int) (place >>> LENGTH_BITS) & ((1 << START_BITS) - 1);
    return Arrays.equals(
        slabs.get((int) (place >>> (LENGTH_BITS + START_BITS))),
        start,
        start + length,
        bytes,
        from,
        to);
  }

  private boolean addSlab(int length) {
    int bytes = Math.max(SLAB_BYTES, length);
    bytesLeft -= bytes;
    if (bytesLeft >= 0) {
      slab = new byte[bytes];
      slabUsed = 0;
      slabs.add(slab);
    }
    return bytesLeft >= 0;
  }

  private void grow() {
    bytesLeft = table.length == MAX_TABLE_LONGS ? -1 : bytesLeft - (long) table.length * Long.BYTES;
    if (bytesLeft < 0) {
      return;
    }
    long[] old = table;
    table = new long[2 * old.length];
    for (int from = 0; from < old.length; from += SLOT_LONGS) {
      if (old[from] != 0) {
        int slot = firstSlot((int) (old[from] >>> 32));
        while (table[slot] != 0) {
          slot = nextSlot(slot);
        }
        System.arraycopy(old, from, table, slot, SLOT_LONGS);
      }
    }
  }

  private int firstSlot(int hash) {
    return hash * SLOT_LONGS & (table.length - 1);
  }

  private int nextSlot(int slot) {
    return (slot + SLOT_LONGS) & (table.length - 1);
  }
}
