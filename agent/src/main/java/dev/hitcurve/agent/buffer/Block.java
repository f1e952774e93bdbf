package dev.hitcurve.agent.buffer;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Events in the order in which one stripe took them. */
@SuppressWarnings("unused")
final class Block {
  static final int WORDS = 2048;

  final int index;
  final long[] words = new long[WORDS];

  // Padding keeps the end, which moves with each event, off other blocks' cache lines.
  private long before1, before2, before3, before4, before5, before6, before7;
  long end;
  private long after1, after2, after3, after4, after5, after6, after7;

  /** Set once the end has stopped moving. */
  volatile @Nullable Block next;

  private Object @Nullable [] senders;
  private int senderCount;

  Block(int index) {
    this.index = index;
  }

  /** Returns the number by which a provisional event refers to its sender. */
  int admit(Object sender) {
    if (senders == null) {
      senders = new Object[WORDS / 2];
    }
    if (senderCount == 0 || senders[senderCount - 1] != sender) {
      senders[senderCount++] = sender;
    }
    return senderCount - 1;
  }

  Object sender(int number) {
    return Objects.requireNonNull(senders)[number];
  }

  void clear() {
    end = 0;
    next = null;
    senders = null;
    senderCount = 0;
  }
}
