package dev.hitcurve.agent.buffer;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The free blocks. The latest to come back is the first to go out, so a writer that keeps up leaves
 * most of them, and the processor's cache, untouched.
 */
final class BlockPool {
  private static final int EMPTY = -1;

  final int capacity;
  private final @Nullable Block[] blocks;
  private final int[] below;

  /** The top block's index, under a count of changes that tells a stale top from a fresh one. */
  private final AtomicLong top = new AtomicLong();

  private final AtomicInteger used = new AtomicInteger();

  BlockPool(int capacity) {
    this.capacity = capacity;
    blocks = new Block[capacity];
    below = new int[capacity];
    for (int i = 0; i < capacity; i++) {
      below[i] = i + 1 < capacity ? i + 1 : EMPTY;
    }
  }

  int used() {
    return used.get();
  }

  @Nullable Block take() {
    while (true) {
      long seen = top.get();
      int index = (int) seen;
      if (index == EMPTY) {
        return null;
      }
      Block block = blocks[index];
      if (block == null) {
        make(index);
      } else if (top.compareAndSet(seen, replace(seen, below[index]))) {
        used.incrementAndGet();
        return block;
      }
    }
  }

  void give(Block block) {
    block.clear();
    long seen;
    do {
      seen = top.get();
      below[block.index] = (int) seen;
    } while (!top.compareAndSet(seen, replace(seen, block.index)));
    used.decrementAndGet();
  }

  /** Two threads may both make it. Either copy serves, since only an index's taker uses one. */
  void make(int index) {
    if (blocks[index] == null) {
      blocks[index] = new Block(index);
    }
  }

  private static long replace(long top, int index) {
    return ((top >>> Integer.SIZE) + 1) << Integer.SIZE | Integer.toUnsignedLong(index);
  }
}
