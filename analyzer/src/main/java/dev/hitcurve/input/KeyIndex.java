package dev.hitcurve.input;

/**
 * Numbers 64-bit keys from 0 in order of first sight. Open addressing with key and number side by
 * side, so that a look-up costs one cache line; this is the hottest loop of reading a trace.
 */
final class KeyIndex {
  static final int ABSENT = -1;

  private long[] table = new long[64];
  private int shift = Long.SIZE - 5;
  private int size;

  @SuppressWarnings("UnusedVariable") // It keeps the JIT from dropping the reads.
  private long prefetched;

  int size() {
    return size;
  }

  int find(long key) {
    return (int) table[slotOf(key) + 1] - 1;
  }

  int findOrAdd(long key) {
    int slot = slotOf(key);
    int number = (int) table[slot + 1] - 1;
    if (number != ABSENT) {
      return number;
    }
    table[slot] = key;
    table[slot + 1] = ++size;
    if (size > table.length / 16 * 5) {
      grow();
    }
    return size - 1;
  }

  void findOrAddAll(long[] keys, int count, int[] numbers) {
    for (int from = 0; from < count; from += Long.SIZE) {
      findOrAddAll(keys, from, Math.min(count, from + Long.SIZE), numbers);
    }
  }

  /** Most keys are at home. Looking there takes no branch. */
  private void findOrAddAll(long[] keys, int from, int to, int[] numbers) {
    for (int i = from; i < to; i++) {
      numbers[i] = homeOf(keys[i]);
    }
    // The fewer instructions lie between these reads, the more of them wait at once.
    long sum = 0;
    for (int i = from; i < to; i++) {
      sum += table[numbers[i]];
    }
    prefetched = sum;
    long elsewhere = 0;
    for (int i = from; i < to; i++) {
      int home = numbers[i];
      long difference = table[home] ^ keys[i];
      numbers[i] = (int) table[home + 1] - 1;
      elsewhere |= (difference | -difference | numbers[i]) >>> 63 << (i - from);
    }
    for (; elsewhere != 0; elsewhere &= elsewhere - 1) {
      int i = from + Long.numberOfTrailingZeros(elsewhere);
      numbers[i] = findOrAdd(keys[i]);
    }
  }

  /** The keys, by number. */
  long[] keys() {
    long[] keys = new long[size];
    for (int slot = 0; slot < table.length; slot += 2) {
      if (table[slot + 1] != 0) {
        keys[(int) table[slot + 1] - 1] = table[slot];
      }
    }
    return keys;
  }

  private int homeOf(long key) {
    long spread = key * 0x9e3779b97f4a7c15L;
    return (int) (((spread ^ (spread >>> 32)) * 0xd6e8feb86659fd93L) >>> shift) << 1;
  }

  private int slotOf(long key) {
    int slot = homeOf(key);
    while (table[slot] != key && table[slot + 1] != 0) {
      slot = (slot + 2) & (table.length - 1);
    }
    return slot;
  }

  private void grow() {
    long[] old = table;
    table = new long[2 * old.length];
    shift--;

    for (int from = 0; from < old.length; from += 2) {
      if (old[from + 1] != 0) {
        int to = slotOf(old[from]);
        table[to] = old[from];
        table[to + 1] = old[from + 1];
      }
    }
  }
}
