package dev.hitcurve.replay.linux;

import dev.hitcurve.model.PageKey;
import dev.hitcurve.replay.cache.Setup;
import it.unimi.dsi.fastutil.ints.Int2LongFunction;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;

/** Brings pages from the device: those that a call misses, and those read ahead or around them. */
final class Fetcher {
  /** A read takes at most this share of the cache, or it would evict itself. */
  private static final int READS_THAT_FIT = 4;

  private static final long NO_PAGE = -1;

  private final Memory memory;
  private final Frames frames;
  private final Meter meter;
  private final long pageBytes;
  private final long largestRead;
  private final Int2LongOpenHashMap windows = new Int2LongOpenHashMap();
  private final Int2LongFunction windowOfFile;
  private final ReadAhead.Reader reader = this::read;

  private FileCall call = new FileCall();

  /** The number of the page that the application is about to use. */
  private long wantedIndex;

  Fetcher(Setup setup, Memory memory, Meter meter) {
    this.memory = memory;
    this.meter = meter;
    frames = memory.frames;
    pageBytes = setup.stream().pageBytes();
    largestRead = Math.max(1, setup.capacity() / READS_THAT_FIT);
    var kernel = new RecordedKernel(setup.stream());
    windowOfFile = file -> kernel.readAheadBytes(file, setup.readAheadBytes()) / pageBytes;
  }

  /** Does what the first use of a page needs, which may be in memory already. */
  void fetch(long page, FileCall by) {
    call = by;
    wantedIndex = PageKey.page(page);
    boolean isMissing = !frames.present.contains(page);
    if (!isMissing && !frames.has(frames.of(page), Frames.MARKED)) {
      return;
    }
    long window = windowOf(by);
    long wanted =
        by.way == FileCall.Way.SYSTEM_CALL
            ? Math.min(by.lastIndex - wantedIndex + 1, largestRead)
            : Math.max(1, window);
    if (isMissing) {
      if (window == 0) {
        read(wantedIndex, wanted, NO_PAGE);
      } else if (by.way == FileCall.Way.MAPPED) {
        by.window.missedMapped(page, window, reader);
      } else {
        by.window.missed(page, wanted, window, frames.present, reader);
      }
    }
    int frame = frames.of(page);
    if (frames.has(frame, Frames.MARKED)) {
      frames.clear(frame, Frames.MARKED);
      if (window > 0) {
        by.window.reachedMark(page, wanted, window, frames.present, reader);
      }
    }
  }

  /** The application has said that it will need these pages. */
  void prefetch(FileCall advice) {
    call = advice;
    wantedIndex = Long.MAX_VALUE;
    long first = advice.offset / pageBytes;
    long wanted = Math.min(advice.lastIndex - first + 1, largestRead);
    read(first, Math.min(wanted, ReadAhead.largest(wanted, windowOf(advice))), NO_PAGE);
  }

  /** A read or write that passes the cache by. */
  void transferDirectly(FileCall direct, boolean reads) {
    long first = direct.offset / pageBytes;
    if (reads) {
      meter.read(PageKey.of(direct.file, first), direct.lastIndex - first + 1, 0);
    } else {
      for (long index = first; index <= direct.lastIndex; index++) {
        meter.wrote(index == first);
      }
    }
  }

  private long windowOf(FileCall by) {
    return Math.min(by.windowFactor * windows.computeIfAbsent(by.file, windowOfFile), largestRead);
  }

  private void read(long first, long count, long marked) {
    long end = Math.min(first + count, Calls.pagesIn(call.fileBytes, pageBytes));
    for (long index = first; index < end; index++) {
      index = readRun(index, end, marked);
    }
  }

  /** Reads up to the next page that is in memory, and returns that page's number. */
  private long readRun(long first, long end, long marked) {
    long ahead = 0;
    long index = first;
    for (; index < end && !frames.present.contains(PageKey.of(call.file, index)); index++) {
      boolean isAhead = meter.isRunning() && (index < wantedIndex || index > call.lastIndex);
      ahead += isAhead ? 1 : 0;
      memory.add(
          PageKey.of(call.file, index),
          (isAhead ? Frames.AHEAD : 0) | (index == marked ? Frames.MARKED : 0),
          call.way == FileCall.Way.MAPPED);
    }
    if (index > first
        && meter.read(PageKey.of(call.file, first), index - first, ahead)
        && first <= wantedIndex
        && wantedIndex < index) {
      meter.waitedForRandomRead();
    }
    return index;
  }
}
