package dev.hitcurve.replay.linux;

import dev.hitcurve.model.FileLog;
import dev.hitcurve.model.References;
import dev.hitcurve.replay.cache.Setup;

/** The pages that are in memory, used or not, kept within the capacity. */
final class Memory {
  /** Memory follows the keys, so this many unused pages are kept beyond a few for each key. */
  private static final int SPARE_NODES = 1 << 20;

  private static final int UNUSED_PER_KEY = 2;

  final PageSet pages = new PageSet();
  private final References.Keys keys;
  private final long capacity;
  private final ActiveInactive lists;
  private final UnusedPages unused;
  private final WriteBack writeBack;

  Memory(Setup setup, FileLog log, WriteBack writeBack) {
    this.writeBack = writeBack;
    keys = setup.stream().keys();
    capacity = setup.capacity();
    long fitting = Math.min(capacity, log.pagesOfAllFiles(setup.stream().pageBytes()));
    int nodes = (int) Math.min(fitting, (long) UNUSED_PER_KEY * setup.keys() + SPARE_NODES);
    lists = new ActiveInactive(setup, setup.keys() + nodes);
    unused = new UnusedPages(setup.keys(), nodes);
  }

  /** Whether the page is in memory and has been used since it came. */
  boolean holds(int key) {
    return lists.contains(key);
  }

  boolean wasEvicted(int key) {
    return lists.wasEvicted(key);
  }

  int prefetch(int key) {
    return lists.prefetch(key) + (int) keys.original(key);
  }

  void touch(int key) {
    lists.touch(key);
  }

  /** Adds a page that is not in memory. */
  void add(int key, boolean read) {
    if (capacity > 0) {
      makeRoom();
      pages.add(keys.original(key));
      if (read) {
        lists.insert(key);
      } else {
        lists.insertUnread(key);
      }
    }
  }

  void addUnused(long page, int flags) {
    if (capacity > 0) {
      makeRoom();
      if (unused.isFull()) {
        dropUnused(unused.nextToGiveWay());
      }
      pages.add(page);
      lists.insertUnread(unused.add(page, flags));
    }
  }

  /** Takes an unused page out, and returns its flags or {@link UnusedPages#NONE}. */
  int takeUnused(long page) {
    int node = unused.nodeOf(page);
    if (node == UnusedPages.NONE) {
      return UnusedPages.NONE;
    }
    int flags = unused.flags(node);
    dropUnused(node);
    return flags;
  }

  void remove(int key) {
    lists.forget(key);
    if (lists.contains(key)) {
      lists.remove(key);
      pages.remove(keys.original(key));
    }
  }

  void truncateUnused(int file, long firstIndex) {
    unused.from(file, firstIndex).forEach((int node) -> dropUnused(node));
  }

  private void dropUnused(int node) {
    lists.remove(node);
    pages.remove(unused.page(node));
    unused.remove(node);
  }

  private void makeRoom() {
    if (lists.size() < capacity) {
      return;
    }
    int victim = lists.victim();
    lists.evict(victim);
    if (unused.owns(victim)) {
      pages.remove(unused.page(victim));
      unused.remove(victim);
    } else {
      writeBack.beforeEviction(victim);
      pages.remove(keys.original(victim));
    }
  }
}
