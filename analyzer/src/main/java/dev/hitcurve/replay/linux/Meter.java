package dev.hitcurve.replay.linux;

import dev.hitcurve.model.PageKey;
import dev.hitcurve.replay.cache.Traffic;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;

/** Adds up the {@link Traffic} of a replay, once the warm-up is over. */
final class Meter {
  private final Int2LongOpenHashMap nextPageByFile = new Int2LongOpenHashMap();
  private boolean running;
  private long pagesRead;
  private long readRequests;
  private long randomReads;
  private long readAheadPages;
  private long usedReadAhead;
  private long randomMisses;
  private long pagesWritten;
  private long writeRequests;

  Meter() {
    nextPageByFile.defaultReturnValue(-1);
  }

  void start() {
    running = true;
  }

  boolean isRunning() {
    return running;
  }

  /** Counts one request, and returns whether it was random. */
  boolean read(long firstPage, long pages, long ahead) {
    boolean random = nextPageByFile.put(PageKey.file(firstPage), firstPage + pages) != firstPage;
    if (running) {
      pagesRead += pages;
      readAheadPages += ahead;
      readRequests++;
      randomReads += random ? 1 : 0;
    }
    return random;
  }

  void usedReadAhead() {
    usedReadAhead++;
  }

  void waitedForRandomRead() {
    randomMisses += running ? 1 : 0;
  }

  void wrote(boolean startsRequest) {
    if (running) {
      pagesWritten++;
      writeRequests += startsRequest ? 1 : 0;
    }
  }

  Traffic traffic() {
    return new Traffic(
        pagesRead,
        readRequests,
        randomReads,
        readAheadPages,
        readAheadPages - usedReadAhead,
        randomMisses,
        pagesWritten,
        writeRequests);
  }
}
