package dev.hitcurve.agent.probe.file;

import dev.hitcurve.trace.Sampling;
import java.util.Arrays;

/**
 * Three numbers for each of the most recently used inodes, in arrays that grow as needed. Rows are
 * chained by hash, and linked in a ring by last use, with row 0 at its head.
 */
final class InodeTable {
  static final int BYTES_PER_ROW = 36;
  static final int ABSENT = 0;

  static final int ID = 0;
  static final int CREATED = 1;
  static final int PATH_HASH = 2;
  private static final int OLDER = 3;
  private static final int NEWER = 4;

  /** The next row of a bucket, or of the free ones. */
  private static final int NEXT = 5;

  private static final int FIRST_ROWS = 64;

  private final int limit;
  private final int[][] columns = new int[NEXT + 1][1];
  private long[] keys = new long[1];
  private int[] buckets = new int[1];
  private int free = ABSENT;
  private boolean hasEvicted;

  InodeTable(int limit) {
    this.limit = limit;
  }

  int find(long key) {
    int row = buckets[bucket(key)];
    while (row != ABSENT && keys[row] != key) {
      row = get(row, NEXT);
    }
    return row;
  }

  int get(int row, int column) {
    return columns[column][row];
  }

  /** Makes this the newest entry. In a full table the oldest gives way. */
  void put(long key, int id, int created, int pathHash) {
    remove(key);
    if (free == ABSENT && keys.length <= limit) {
      grow();
    } else if (free == ABSENT) {
      remove(keys[get(0, NEWER)]);
      hasEvicted = true;
    }
    int row = free;
    free = get(row, NEXT);
    keys[row] = key;
    columns[ID][row] = id;
    columns[CREATED][row] = created;
    columns[PATH_HASH][row] = pathHash;
    chain(row);
    link(get(0, OLDER), row);
    link(row, 0);
  }

  void remove(long key) {
    int before = ABSENT;
    int row = buckets[bucket(key)];
    while (row != ABSENT && keys[row] != key) {
      before = row;
      row = get(row, NEXT);
    }
    if (row == ABSENT) {
      return;
    } else if (before == ABSENT) {
      buckets[bucket(key)] = get(row, NEXT);
    } else {
      columns[NEXT][before] = get(row, NEXT);
    }
    link(get(row, OLDER), get(row, NEWER));
    release(row);
  }

  boolean hasEvicted() {
    return hasEvicted;
  }

  private void grow() {
    int used = keys.length - 1;
    int rows = Math.min(limit, Math.max(FIRST_ROWS, 2 * used));
    for (int column = 0; column < columns.length; column++) {
      columns[column] = Arrays.copyOf(columns[column], rows + 1);
    }
    keys = Arrays.copyOf(keys, rows + 1);
    buckets = new int[Integer.highestOneBit(rows)];
    for (int row = 1; row <= rows; row++) {
      if (row <= used) {
        chain(row);
      } else {
        release(row);
      }
    }
  }

  private void chain(int row) {
    columns[NEXT][row] = buckets[bucket(keys[row])];
    buckets[bucket(keys[row])] = row;
  }

  private void release(int row) {
    columns[NEXT][row] = free;
    free = row;
  }

  private void link(int older, int newer) {
    columns[NEWER][older] = newer;
    columns[OLDER][newer] = older;
  }

  private int bucket(long key) {
    return (int) Sampling.mix(key) & (buckets.length - 1);
  }
}
