package dev.hitcurve.replay.play;

import dev.hitcurve.model.step.Step;
import it.unimi.dsi.fastutil.ints.IntComparators;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * The LRU stack of Mattson and others (1970). Each use takes the next slot of a bit set, so a key's
 * depth is the number of set bits from its slot on; a tree over the words gives that in logarithmic
 * time. When the slots run out they are packed, which keeps memory in step with the keys.
 *
 * <p>A removed key leaves a hole, because a cache that had already evicted the keys beneath it does
 * not get them back. A hole is filled by the first key that passes it on the way to the top.
 */
public final class RecencyStack {
  /** The depth and the slot of a key that is not on the stack. */
  public static final int ABSENT = 0;

  private final int[] slotOf;
  private final long[] slots;

  /** A binary tree with a leaf for each word. A word is counted in it once it has been filled. */
  private final int[] counts;

  private final int levels;
  private IntHeapPriorityQueue holes = newHoles();
  private int nextSlot = 1;

  @SuppressWarnings("UnusedVariable") // It keeps the JIT from dropping the reads.
  private int prefetched;

  public RecencyStack(int keys) {
    slotOf = new int[keys];
    slots = new long[Integer.highestOneBit(keys / 16 + 64)];
    counts = new int[2 * slots.length];
    levels = Integer.numberOfTrailingZeros(slots.length);
  }

  /** Moves a key to the top, and returns the depth it had, from 1. */
  public int use(int key) {
    int slot = slotOf[key];
    int depth = slot == ABSENT ? ABSENT : flip(slot, -1);
    if (!holes.isEmpty() && holes.firstInt() > slot) {
      flip(holes.dequeueInt(), -1);
      if (slot != ABSENT) {
        flip(slot, 1);
        holes.enqueue(slot);
      }
    }
    slotOf[key] = nextSlot;
    push();
    return depth;
  }

  void prefetch(int[] steps, int from, int to) {
    int sum = 0;
    for (int i = from; i < to; i++) {
      sum += slotOf[Step.key(steps[i])];
    }
    prefetched = sum;
  }

  void remove(int key) {
    if (slotOf[key] != ABSENT) {
      holes.enqueue(slotOf[key]);
      slotOf[key] = ABSENT;
    }
  }

  /** Sets or clears a slot, and returns how many were set from it on. */
  private int flip(int slot, int change) {
    int word = slot >>> 6;
    int openWord = nextSlot >>> 6;
    int depth = Long.bitCount(slots[word] >>> slot);
    slots[word] ^= 1L << slot;
    return word == openWord ? depth : depth + Long.bitCount(slots[openWord]) + count(word, change);
  }

  /** Changes a word's count, and returns the count of all later words in the tree. */
  private int count(int word, int change) {
    int later = 0;
    int node = slots.length + word;
    for (int level = 0; level < levels; level++, node >>>= 1) {
      later += counts[node | 1] & ((node & 1) - 1);
      counts[node] += change;
    }
    return later;
  }

  private void push() {
    int word = nextSlot >>> 6;
    slots[word] |= 1L << nextSlot;
    if (++nextSlot % Long.SIZE == 0) {
      count(word, Long.bitCount(slots[word]));
      if (word + 1 == slots.length) {
        pack();
      }
    }
  }

  private void pack() {
    int[] setBefore = new int[slots.length + 1];
    Arrays.setAll(setBefore, w -> w == 0 ? 0 : setBefore[w - 1] + Long.bitCount(slots[w - 1]));
    IntUnaryOperator packed =
        slot -> setBefore[slot >>> 6] + Long.bitCount(slots[slot >>> 6] << ~slot);
    Arrays.setAll(slotOf, key -> packed.applyAsInt(slotOf[key]));
    IntHeapPriorityQueue oldHoles = holes;
    holes = newHoles();
    while (!oldHoles.isEmpty()) {
      holes.enqueue(packed.applyAsInt(oldHoles.dequeueInt()));
    }
    Arrays.fill(slots, 0);
    Arrays.fill(counts, 0);
    nextSlot = 1;
    while (nextSlot <= setBefore[slots.length]) {
      push();
    }
  }

  private static IntHeapPriorityQueue newHoles() {
    return new IntHeapPriorityQueue(IntComparators.OPPOSITE_COMPARATOR);
  }
}
