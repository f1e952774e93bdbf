package dev.hitcurve.replay.linux;

import dev.hitcurve.model.PageKey;

/**
 * The read-ahead window of one open file, in pages. A miss that looks sequential opens a window and
 * marks a page in it. The first use of a marked page reads the next, larger window.
 */
final class ReadAhead {
  /** The most pages that one call reads at a time on a common device, however small the window. */
  private static final long LARGEST_REQUEST = 320;

  /**
   * Folios, the kernel's runs of pages, end a window on a boundary that is this many times coarser
   * with each window.
   */
  private static final int ALIGNMENT_GROWTH = 4;

  private static final long LARGEST_FOLIO = 512;

  private long start;
  private long size;

  /** The pages from the marked one to the window's end; 0 if none is marked. */
  private long lookahead;

  private long alignment = 1;

  // The pages in which the system call before the current one ended, and the current one does.
  private long previous = -1;
  private long current = -1;

  /** Reads the pages that are not cached yet, and marks the one numbered {@code marked}. */
  @FunctionalInterface
  interface Reader {
    void read(long first, long count, long marked);
  }

  /** A call that still wants {@code wanted} pages missed one. {@code page} is a {@link PageKey}. */
  void missed(long page, long wanted, long window, PageSet cached, Reader reader) {
    long index = PageKey.page(page);
    long most = largest(wanted, window);
    if (index == 0 || wanted > most || index == previous || index == previous + 1) {
      size = firstSize(wanted, most);
      lookahead = size > wanted ? size - wanted : size / 2;
    } else {
      // Several readers may share the descriptor; the pages that each left behind tell them apart.
      long behind = cached.runBefore(page, Math.min(index, most));
      if (behind <= wanted) {
        reader.read(index, wanted, -1);
        return;
      }
      size = Math.min((behind == index ? 2 * behind : behind) + wanted, most);
      lookahead = 1;
    }
    open(index, reader);
  }

  /**
   * The kernel would stop reading around faults that mostly miss. But it counts each neighbour that
   * a fault maps as a hit, and so goes on however much it wastes.
   */
  void missedMapped(long page, long window, Reader reader) {
    size = window;
    lookahead = window / 4;
    open(Math.max(0, PageKey.page(page) - window / 2), reader);
  }

  void reachedMark(long page, long wanted, long window, PageSet cached, Reader reader) {
    long index = PageKey.page(page);
    long most = largest(wanted, window);
    if (index == start + size - lookahead) {
      start += size;
      size = Math.max(size, nextSize(size, most));
    } else {
      long ahead = 1 + cached.runFrom(page + 1, most);
      if (ahead > most) {
        return;
      }
      start = index + ahead;
      size = nextSize(ahead + wanted, most);
    }
    alignment = Math.min(alignment * ALIGNMENT_GROWTH, Long.lowestOneBit(most));
    long overhang = (start + size) % alignment;
    size -= overhang < size ? overhang : 0;
    lookahead = size;
    alignment = Math.min(alignment, Math.min(Long.highestOneBit(size), LARGEST_FOLIO));
    reader.read(start, size, start);
  }

  /** A system call reads these pages. Returns whether the one before ended in its first. */
  boolean begins(long firstIndex, long lastIndex) {
    previous = current;
    current = lastIndex;
    return previous == firstIndex;
  }

  private void open(long first, Reader reader) {
    start = first;
    alignment = 1;
    reader.read(start, size, start + size - lookahead);
  }

  static long largest(long wanted, long window) {
    return Math.max(window, Math.min(wanted, LARGEST_REQUEST));
  }

  private static long firstSize(long wanted, long most) {
    long size = Long.highestOneBit(2 * wanted - 1);
    if (size <= most / 32) {
      return 4 * size;
    }
    return size <= most / 4 ? 2 * size : most;
  }

  private static long nextSize(long size, long most) {
    if (size < most / 16) {
      return 4 * size;
    }
    return size <= most / 2 ? 2 * size : most;
  }
}
