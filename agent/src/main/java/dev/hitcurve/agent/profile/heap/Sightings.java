package dev.hitcurve.agent.profile.heap;

/**
 * How many entries have reached each object. It knows objects by identity hash, in one word each
 * with their place, count and flags.
 */
final class Sightings {
  static final int ABSENT = -1;
  static final int MOST_COUNTED = 1023;

  /** Something that many entries share holds it, so no eviction frees it. */
  static final int PINNED = 1 << 10;

  static final int MEASURED = 1 << 11;

  private static final int PLACE_SHIFT = 12;
  private static final long PLACE_MASK = ((1L << ObjectWalk.PLACE_BITS) - 1) << PLACE_SHIFT;

  private long[] words = new long[256];
  private int size;

  int size() {
    return size;
  }

  int slots() {
    return words.length;
  }

  int find(Object object) {
    int slot = slotOf(hashOf(object));
    return words[slot] == 0 ? ABSENT : slot;
  }

  /** The slot is good until the next call. */
  int findOrAdd(Object object) {
    if (4 * size > 3 * words.length) {
      grow();
    }
    int hash = hashOf(object);
    int slot = slotOf(hash);
    if (words[slot] == 0) {
      words[slot] = (long) hash << Integer.SIZE;
      size++;
    }
    return slot;
  }

  /** Counts one more entry, which has reached it at this place, and returns the count. */
  int add(int slot, int place) {
    words[slot] = (words[slot] & ~PLACE_MASK) | (long) place << PLACE_SHIFT;
    words[slot] += count(slot) < MOST_COUNTED ? 1 : 0;
    return count(slot);
  }

  int count(int slot) {
    return (int) words[slot] & MOST_COUNTED;
  }

  int place(int slot) {
    return (int) ((words[slot] & PLACE_MASK) >>> PLACE_SHIFT);
  }

  boolean is(int slot, int flag) {
    return (words[slot] & flag) != 0;
  }

  void set(int slot, int flag) {
    words[slot] |= flag;
  }

  private static int hashOf(Object object) {
    return System.identityHashCode(object) | Integer.MIN_VALUE;
  }

  private int slotOf(int hash) {
    int slot = (hash * 0x9e3779b9) >>> Integer.numberOfLeadingZeros(words.length - 1);
    while (words[slot] != 0 && (int) (words[slot] >> Integer.SIZE) != hash) {
      slot = (slot + 1) & (words.length - 1);
    }
    return slot;
  }

  private void grow() {
    long[] old = words;
    words = new long[2 * old.length];
    for (long word : old) {
      if (word != 0) {
        words[slotOf((int) (word >> Integer.SIZE))] = word;
      }
    }
  }
}
