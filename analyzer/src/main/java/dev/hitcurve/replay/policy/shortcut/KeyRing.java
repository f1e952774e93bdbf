package dev.hitcurve.replay.policy.shortcut;

/** A queue of keys in an array. */
final class KeyRing {
  private final int[] keys;
  private int added;
  private int taken;

  KeyRing(int capacity) {
    keys = new int[Integer.highestOneBit(2 * Math.max(1, capacity) - 1)];
  }

  int length() {
    return added - taken;
  }

  boolean isFull() {
    return length() == keys.length;
  }

  void push(int key) {
    keys[added++ & (keys.length - 1)] = key;
  }

  int peek(int distance) {
    return keys[(taken + distance) & (keys.length - 1)];
  }

  int pop() {
    return keys[taken++ & (keys.length - 1)];
  }
}
