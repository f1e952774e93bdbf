package dev.hitcurve.replay.policy.shortcut;

/**
 * A set of positions that finds its highest in three steps: a bit set with two levels of summary.
 */
final class PositionSet {
  /** Each level has a bit for every word of the one below that is not empty. */
  private final long[] positions;

  private final long[] words;
  private final long[] groups;
  private int highest;

  /** Position 0 is always there, so that there is always a highest. */
  PositionSet(long limit) {
    positions = new long[(int) (limit >>> 6) + 1];
    words = new long[(positions.length >>> 6) + 1];
    groups = new long[(words.length >>> 6) + 1];
    add(0);
  }

  boolean contains(int position) {
    return ((positions[position >>> 6] >>> position) & 1) != 0;
  }

  int highest() {
    return highest;
  }

  void add(int position) {
    positions[position >>> 6] |= 1L << position;
    words[position >>> 12] |= 1L << (position >>> 6);
    groups[position >>> 18] |= 1L << (position >>> 12);
    highest = Math.max(highest, position);
  }

  void removeHighest() {
    int word = highest >>> 6;
    int group = word >>> 6;
    positions[word] ^= 1L << highest;
    words[group] ^= ((long) Long.numberOfLeadingZeros(positions[word]) >>> 6) << word;
    if (words[group] == 0) {
      int top = group >>> 6;
      groups[top] ^= 1L << group;
      while (groups[top] == 0) {
        top--;
      }
      group = highestIn(groups, top);
    }
    highest = highestIn(positions, highestIn(words, group));
  }

  /** Returns whether there was one, other than 0. It leaves {@link #highest} unreliable. */
  boolean removeHighestUpTo(int limit) {
    int word = limit >>> 6;
    long found = positions[word] & -1L >>> ~limit;
    if (found == 0) {
      word = highestWordBelow(word);
      found = positions[word];
    }
    long bit = Long.MIN_VALUE >>> Long.numberOfLeadingZeros(found);
    if (word == 0 && bit == 1) {
      return false;
    }
    positions[word] ^= bit;
    int group = word >>> 6;
    words[group] ^= ((long) Long.numberOfLeadingZeros(positions[word]) >>> 6) << word;
    if (words[group] == 0) {
      groups[group >>> 6] ^= 1L << group;
    }
    return true;
  }

  private int highestWordBelow(int word) {
    int group = word >>> 6;
    long found = words[group] & ~(-1L << word);
    if (found == 0) {
      int top = group >>> 6;
      long others = groups[top] & ~(-1L << group);
      while (others == 0) {
        others = groups[--top];
      }
      group = (top << 6) + Long.SIZE - 1 - Long.numberOfLeadingZeros(others);
      found = words[group];
    }
    return (group << 6) + Long.SIZE - 1 - Long.numberOfLeadingZeros(found);
  }

  private static int highestIn(long[] level, int index) {
    return (index << 6) + Long.SIZE - 1 - Long.numberOfLeadingZeros(level[index]);
  }
}
