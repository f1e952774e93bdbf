package dev.hitcurve.model.unseen;

import dev.hitcurve.model.FileLog;
import dev.hitcurve.trace.FileMarks;
import dev.hitcurve.trace.Op;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;

/**
 * Tells whether the kernel reads much around the mapped reads of a sample. It does that for each
 * fault that does not follow the last, unless it was advised of random access.
 */
final class ScatteredFaults {
  private static final double MANY = 0.1;

  private ScatteredFaults() {}

  /**
   * A sample's reads all skip pages, so only the steps back tell, and stand for as many forward.
   */
  static boolean areMany(FileLog log, long pageBytes) {
    var lastPages = new Int2LongOpenHashMap();
    long pages = 0;
    long stepsBack = 0;
    for (FileLog.Entry event = log.entries(); event.next(); ) {
      if (event.op() == Op.READ || event.op() == Op.MAPPED_READ) {
        pages += 1 + event.length() / pageBytes;
      }
      if (event.op() == Op.MAPPED_READ && !event.has(FileMarks.RANDOM)) {
        long page = event.offset() / pageBytes;
        stepsBack += page < lastPages.put(event.file(), page) ? 1 : 0;
      }
    }
    return (double) (2 * stepsBack) > MANY * (double) pages;
  }
}
