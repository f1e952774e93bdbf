package dev.hitcurve.agent.support;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Attaches state to the application's objects, since a class that is already loaded cannot gain a
 * field. Reads take no lock, allocate nothing and run none of the object's code.
 */
public final class WeakIdentityTable<E extends WeakIdentityTable.Entry> {
  private static final int SMALLEST_TABLE = 64;

  /** Open addressing, at most half full. Entries of collected objects go when it is rebuilt. */
  private volatile @Nullable Entry[] table = new Entry[SMALLEST_TABLE];

  private volatile int used;

  /** The state of one object. It must not refer to that object otherwise. */
  public static class Entry extends WeakReference<Object> {
    private final int hash;

    public Entry(@Nullable Object object) {
      super(object);
      hash = System.identityHashCode(object);
    }
  }

  @SuppressWarnings("unchecked")
  public @Nullable E get(Object object) {
    @Nullable Entry[] entries = table;
    int slot = System.identityHashCode(object);
    // Nearly every object is in its first slot, and a loop costs more than that look does.
    Entry entry = entries[slot & (entries.length - 1)];
    return (E) (entry == null || entry.get() == object ? entry : search(entries, slot, object));
  }

  private static @Nullable Entry search(@Nullable Entry[] entries, int hash, Object object) {
    for (int slot = hash + 1; ; slot++) {
      Entry entry = entries[slot & (entries.length - 1)];
      if (entry == null || (entry.hash == hash && entry.get() == object)) {
        return entry;
      }
    }
  }

  /** Returns the object's entry, which is the given one unless it had one already. */
  public synchronized E putIfAbsent(Object object, E entry) {
    E present = get(object);
    if (present != null) {
      return present;
    }
    if (2 * used >= table.length) {
      sweep();
    }
    @Nullable Entry[] entries = table;
    java.lang.invoke.VarHandle.releaseFence();
    insert(entries, entry);
    used = used + 1;
    return entry;
  }

  public List<Object> objects() {
    List<Object> objects = new ArrayList<>();
    for (Entry entry : table) {
      Object object = entry == null ? null : entry.get();
      if (object != null) {
        objects.add(object);
      }
    }
    return objects;
  }

  /** With the entries of collected objects that no sweep has found yet. */
  public int size() {
    return used;
  }

  /** Drops the entries of collected objects. */
  public synchronized void sweep() {
    int live = 0;
    for (Entry entry : table) {
      live += entry == null || entry.refersTo(null) ? 0 : 1;
    }
    @Nullable Entry[] entries =
        new Entry[Math.max(SMALLEST_TABLE, Integer.highestOneBit(6 * live))];
    for (Entry entry : table) {
      if (entry != null && !entry.refersTo(null)) {
        insert(entries, entry);
      }
    }
    used = live;
    table = entries;
  }

  private static void insert(@Nullable Entry[] entries, Entry entry) {
    int slot = entry.hash;
    while (entries[slot & (entries.length - 1)] != null) {
      slot++;
    }
    entries[slot & (entries.length - 1)] = entry;
  }
}
