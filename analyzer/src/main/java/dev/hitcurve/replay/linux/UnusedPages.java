package dev.hitcurve.replay.linux;

import dev.hitcurve.model.PageKey;
import dev.hitcurve.replay.cache.keys.Links;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;

/**
 * The pages that came from the device and have not been used since. Many never will be and so have
 * no key; each borrows a node that is numbered after the keys. Those of one file form a ring.
 */
final class UnusedPages {
  static final int NONE = -1;

  /** Its first use starts the next read-ahead. */
  static final int MARKED = 1;

  /** It was counted as read ahead. */
  static final int AHEAD = 2;

  private final int firstNode;
  private final long[] pages;
  private final byte[] flags;
  private final Links ofFile;
  private final Long2IntOpenHashMap nodes = new Long2IntOpenHashMap();
  private final Int2IntOpenHashMap oneOfFile = new Int2IntOpenHashMap();
  private final IntArrayList freeSlots = new IntArrayList();

  private int hand = -1;

  UnusedPages(int firstNode, int most) {
    this.firstNode = firstNode;
    pages = new long[most];
    flags = new byte[most];
    ofFile = new Links(most);
    nodes.defaultReturnValue(NONE);
    oneOfFile.defaultReturnValue(NONE);
  }

  boolean isFull() {
    return nodes.size() == pages.length;
  }

  /** Takes the slots in turn, which is about the order they were filled in. All must be in use. */
  int nextToGiveWay() {
    hand = (hand + 1) % pages.length;
    return firstNode + hand;
  }

  boolean owns(int node) {
    return node >= firstNode;
  }

  int nodeOf(long page) {
    return nodes.get(page);
  }

  long page(int node) {
    return pages[node - firstNode];
  }

  int flags(int node) {
    return flags[node - firstNode];
  }

  int add(long page, int pageFlags) {
    int slot = freeSlots.isEmpty() ? nodes.size() : freeSlots.popInt();
    pages[slot] = page;
    flags[slot] = (byte) pageFlags;
    nodes.put(page, firstNode + slot);
    int other = oneOfFile.put(PageKey.file(page), slot);
    if (other == NONE) {
      ofFile.makeRing(slot);
    } else {
      ofFile.insertBefore(other, slot);
    }
    return firstNode + slot;
  }

  void remove(int node) {
    int slot = node - firstNode;
    nodes.remove(pages[slot]);
    if (ofFile.next(slot) == slot) {
      oneOfFile.remove(PageKey.file(pages[slot]));
    } else {
      oneOfFile.put(PageKey.file(pages[slot]), ofFile.next(slot));
      ofFile.unlink(slot);
    }
    freeSlots.push(slot);
  }

  /** The nodes of a file's pages from this number on. */
  IntArrayList from(int file, long firstIndex) {
    var found = new IntArrayList();
    int first = oneOfFile.get(file);
    for (int slot = first;
        slot != NONE;
        slot = ofFile.next(slot) == first ? NONE : ofFile.next(slot)) {
      if (PageKey.page(pages[slot]) >= firstIndex) {
        found.add(firstNode + slot);
      }
    }
    return found;
  }
}
