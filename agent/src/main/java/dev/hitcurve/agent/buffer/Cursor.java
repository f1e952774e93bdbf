package dev.hitcurve.agent.buffer;

import java.lang.invoke.VarHandle;

/** The reader's place in one stripe. */
public final class Cursor {
  private final BlockPool pool;
  private Block block;
  private int end;

  /** The last place in the order up to which this stripe's events come next. */
  long limit;

  /** The next event begins at this index of {@link #words}. */
  public int at;

  public long[] words;

  Cursor(BlockPool pool, Block first) {
    this.pool = pool;
    block = first;
    words = first.words;
  }

  /** Whether the event at an index is there, and comes before those of the other stripes. */
  public boolean isNext(int index) {
    return index < end && Header.place(words[index]) - limit <= 0;
  }

  /** The sender of a provisional event. */
  public Object sender(long header) {
    return block.sender(Header.stream(header));
  }

  long place() {
    return Header.place(words[at]);
  }

  /** Returns whether there is an event to read. Blocks that are used up go back to the pool. */
  boolean advance() {
    while (at == end) {
      Block next = block.next;
      end = (int) block.end;
      VarHandle.acquireFence();
      if (at < end || next == null) {
        break;
      }
      pool.give(block);
      block = next;
      words = next.words;
      at = 0;
      end = 0;
    }
    return at < end;
  }
}
