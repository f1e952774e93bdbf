package dev.hitcurve.replay.policy.shortcut;

/**
 * A queue that a key may also leave from the middle. Its entry then stays behind, and is counted in
 * the key's state: such entries always come before the key's valid one.
 */
final class KeyQueue {
  /** The bits of a state that are the owner's. */
  static final int OWN_BITS = 0x0f;

  private static final int ONE_LEFT_BEHIND = 0x10;

  private final KeyRing ring;
  private final byte[] states;
  private int size;

  KeyQueue(int capacity, byte[] states) {
    this.states = states;
    ring = new KeyRing(capacity + capacity / 4 + 1);
  }

  int size() {
    return size;
  }

  void add(int key) {
    if (ring.isFull()) {
      compact();
    }
    ring.push(key);
    size++;
  }

  /** The queue must not be empty. */
  int removeOldest() {
    int key = ring.pop();
    while (dropsEntry(key)) {
      key = ring.pop();
    }
    size--;
    return key;
  }

  /** A key that is about this far from the oldest, for reading ahead. */
  int near(int distance) {
    return ring.peek(distance);
  }

  void remove(int key) {
    size--;
    states[key] = (byte) (states[key] + ONE_LEFT_BEHIND);
    if ((states[key] | OWN_BITS) == -1) {
      compact();
    }
  }

  private boolean dropsEntry(int key) {
    if ((states[key] & ~OWN_BITS) == 0) {
      return false;
    }
    states[key] = (byte) (states[key] - ONE_LEFT_BEHIND);
    return true;
  }

  private void compact() {
    for (int left = ring.length(); left > 0; left--) {
      int key = ring.pop();
      if (!dropsEntry(key)) {
        ring.push(key);
      }
    }
  }
}
