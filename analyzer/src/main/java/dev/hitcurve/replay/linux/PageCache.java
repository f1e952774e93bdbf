package dev.hitcurve.replay.linux;

import dev.hitcurve.model.FileLog;
import dev.hitcurve.model.PageKey;
import dev.hitcurve.model.References;
import dev.hitcurve.replay.cache.Cache;
import dev.hitcurve.replay.cache.Cursor;
import dev.hitcurve.replay.cache.Setup;
import dev.hitcurve.replay.cache.Traffic;

/**
 * The page cache of a stream whose calls are known.
 *
 * <p>A reference hits when the device did no work for it. So the first use of a page that was read
 * ahead is a miss, though a cheap one: read-ahead hides the wait, and only memory saves the read.
 * That keeps the ceiling, the miss types and Bélády's bound the same as for every other policy.
 */
final class PageCache implements Cache {
  /** A read takes at most this share of the cache, or it would evict itself. */
  private static final int READS_THAT_FIT = 4;

  private final References.Keys keys;
  private final Cursor cursor;
  private final long pageBytes;
  private final long warmupEnd;
  private final long largestRead;
  private final long window;
  private final Meter meter = new Meter();
  private final WriteBack writeBack;
  private final Memory memory;
  private final Calls calls;
  private final ReadAhead.Reader reader = this::read;

  /** The page that the current step is about to use, if it is a miss. */
  private long missed;

  private boolean missedIsFetched;
  private boolean missedIsMarked;

  PageCache(Setup setup, FileLog log) {
    keys = setup.stream().keys();
    cursor = setup.cursor();
    pageBytes = setup.stream().pageBytes();
    warmupEnd = setup.warmupEnd();
    largestRead = Math.max(1, setup.capacity() / READS_THAT_FIT);
    window = Math.min(setup.readAheadBytes() / pageBytes, largestRead);
    writeBack = new WriteBack(setup, meter);
    memory = new Memory(setup, log, writeBack);
    calls = new Calls(log, pageBytes, memory, writeBack);
  }

  @Override
  public boolean lookup(int key) {
    advance();
    if (!memory.holds(key)) {
      fetch(keys.original(key), memory.wasEvicted(key));
      return false;
    }
    // Small reads in a row are one use of their page, or every such scan would look popular.
    if (!calls.continuesPage) {
      memory.touch(key);
    }
    return true;
  }

  @Override
  public int prefetch(int key) {
    return memory.prefetch(key);
  }

  @Override
  public void load(int key) {
    memory.add(key, true);
  }

  @Override
  public void put(int key) {
    advance();
    if (!memory.holds(key)) {
      long page = keys.original(key);
      if (takeUnused(page) == UnusedPages.NONE && keepsOldBytes(PageKey.page(page))) {
        meter.read(page, 1, 0);
      }
      memory.add(key, false);
    }
    writeBack.written(key, calls.time);
  }

  @Override
  public void remove(int key) {
    writeBack.cancel(key);
    memory.remove(key);
  }

  @Override
  public boolean contains(int key) {
    return memory.holds(key);
  }

  @Override
  public void finish() {
    calls.advanceTo(Long.MAX_VALUE);
    writeBack.syncAll();
  }

  @Override
  public Traffic traffic() {
    return meter.traffic();
  }

  private void advance() {
    long position = cursor.position();
    calls.advanceTo(position);
    if (position >= warmupEnd) {
      meter.start();
    }
  }

  private void fetch(long page, boolean wasEvicted) {
    missed = page;
    int flags = takeUnused(page);
    missedIsFetched = flags != UnusedPages.NONE;
    missedIsMarked = missedIsFetched && (flags & UnusedPages.MARKED) != 0;
    long wanted = Math.min(calls.lastIndex - PageKey.page(page) + 1, largestRead);
    if (missedIsFetched) {
      if (calls.mapped && !wasEvicted) {
        calls.window.foundMapped();
      }
    } else if (window == 0) {
      read(PageKey.page(page), calls.mapped ? 1 : wanted, -1);
    } else if (calls.mapped) {
      calls.window.missedMapped(page, window, wasEvicted, reader);
    } else {
      calls.window.missed(page, wanted, window, memory.pages, reader);
    }
    if (missedIsMarked) {
      calls.window.reachedMark(page, calls.mapped ? window : wanted, window, memory.pages, reader);
    }
  }

  private int takeUnused(long page) {
    int flags = memory.takeUnused(page);
    if (flags != UnusedPages.NONE && (flags & UnusedPages.AHEAD) != 0) {
      meter.usedReadAhead();
    }
    return flags;
  }

  private void read(long first, long count, long marked) {
    long end = Math.min(first + count, calls.filePages());
    for (long index = first; index < end; index++) {
      index = readRun(index, end, marked);
    }
  }

  /** Reads up to the next page that is in memory, and returns that page's number. */
  private long readRun(long first, long end, long marked) {
    boolean waitedFor = false;
    long ahead = 0;
    long index = first;
    for (; index < end && !isInMemory(PageKey.of(calls.file, index)); index++) {
      long page = PageKey.of(calls.file, index);
      if (page == missed) {
        waitedFor = true;
        missedIsFetched = true;
        missedIsMarked = index == marked;
      } else {
        boolean isAhead = meter.isRunning() && (page < missed || index > calls.lastIndex);
        ahead += isAhead ? 1 : 0;
        memory.addUnused(
            page, (isAhead ? UnusedPages.AHEAD : 0) | (index == marked ? UnusedPages.MARKED : 0));
      }
    }
    if (index > first
        && meter.read(PageKey.of(calls.file, first), index - first, ahead)
        && waitedFor) {
      meter.waitedForRandomRead();
    }
    return index;
  }

  private boolean isInMemory(long page) {
    return page == missed ? missedIsFetched : memory.pages.contains(page);
  }

  /** Whether the current write covers only part of what the file holds in this page. */
  private boolean keepsOldBytes(long index) {
    long start = index * pageBytes;
    return start < calls.fileBytes
        && (calls.offset > start
            || calls.end - start < Math.min(pageBytes, calls.fileBytes - start));
  }
}
