package dev.hitcurve.replay.linux;

import dev.hitcurve.model.PageKey;
import dev.hitcurve.replay.cache.keys.Links;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.function.IntConsumer;

/**
 * The numbered places that hold pages. A page is unused from its arrival until the application
 * reads or writes it. Many never are used, and so have no key; those of one file form a ring.
 */
final class Frames {
  static final int NONE = -1;

  /** Its first use starts the next read-ahead. */
  static final int MARKED = 1;

  /** It was counted as read ahead. */
  static final int AHEAD = 2;

  /** A mapping reads it without a fault. */
  static final int MAPPED = 4;

  final PageSet present = new PageSet();
  private final long[] pages;
  private final int[] keys;
  private final byte[] flags;
  private final Links unusedOfFile;
  private final Long2IntOpenHashMap byPage = new Long2IntOpenHashMap();
  private final Int2IntOpenHashMap oneUnusedOfFile = new Int2IntOpenHashMap();
  private final IntArrayList free = new IntArrayList();
  private int hand = -1;

  Frames(int count) {
    pages = new long[count];
    keys = new int[count];
    flags = new byte[count];
    unusedOfFile = new Links(count);
    byPage.defaultReturnValue(NONE);
    oneUnusedOfFile.defaultReturnValue(NONE);
  }

  int inUse() {
    return byPage.size();
  }

  boolean isFull() {
    return inUse() == pages.length;
  }

  /** Takes unused pages in turn, which is about the order they came in. All frames must be full. */
  int nextToGiveWay() {
    do {
      hand = (hand + 1) % pages.length;
    } while (keys[hand] != NONE);
    return hand;
  }

  int of(long page) {
    return byPage.get(page);
  }

  long page(int frame) {
    return pages[frame];
  }

  /** {@link #NONE} while its page is unused. */
  int key(int frame) {
    return keys[frame];
  }

  boolean has(int frame, int flag) {
    return frame != NONE && (flags[frame] & flag) != 0;
  }

  void set(int frame, int flag) {
    flags[frame] |= (byte) flag;
  }

  void clear(int frame, int flag) {
    flags[frame] &= (byte) ~flag;
  }

  int add(long page, int pageFlags) {
    int frame = free.isEmpty() ? inUse() : free.popInt();
    pages[frame] = page;
    keys[frame] = NONE;
    flags[frame] = (byte) pageFlags;
    byPage.put(page, frame);
    present.add(page);
    int other = oneUnusedOfFile.put(PageKey.file(page), frame);
    if (other == NONE) {
      unusedOfFile.makeRing(frame);
    } else {
      unusedOfFile.insertBefore(other, frame);
    }
    return frame;
  }

  void use(int frame, int key) {
    leaveRing(frame);
    keys[frame] = key;
  }

  void remove(int frame) {
    if (keys[frame] == NONE) {
      leaveRing(frame);
    }
    byPage.remove(pages[frame]);
    present.remove(pages[frame]);
    free.push(frame);
  }

  /** Those that hold the pages from the first up to the end. */
  void forEach(long firstPage, long endPage, IntConsumer action) {
    present.forEach(firstPage, endPage, page -> action.accept(of(page)));
  }

  /** Those of a file's unused pages from this number on. */
  IntArrayList unusedFrom(int file, long firstIndex) {
    var found = new IntArrayList();
    int first = oneUnusedOfFile.get(file);
    for (int frame = first;
        frame != NONE;
        frame = unusedOfFile.next(frame) == first ? NONE : unusedOfFile.next(frame)) {
      if (PageKey.page(pages[frame]) >= firstIndex) {
        found.add(frame);
      }
    }
    return found;
  }

  private void leaveRing(int frame) {
    if (unusedOfFile.next(frame) == frame) {
      oneUnusedOfFile.remove(PageKey.file(pages[frame]));
    } else {
      oneUnusedOfFile.put(PageKey.file(pages[frame]), unusedOfFile.next(frame));
      unusedOfFile.unlink(frame);
    }
  }
}
