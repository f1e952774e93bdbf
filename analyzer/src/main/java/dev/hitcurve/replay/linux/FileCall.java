package dev.hitcurve.replay.linux;

import dev.hitcurve.model.FileLog;
import dev.hitcurve.trace.FileMarks;
import dev.hitcurve.trace.Op;

/** A read or write. One object stands for each in turn. */
final class FileCall {
  /** How it reaches its pages: by a system call, or through a mapping with or without advice. */
  enum Way {
    SYSTEM_CALL,
    MAPPED,
    MAPPED_RANDOM,
    MAPPED_SEQUENTIAL;

    static Way of(FileLog.Entry event) {
      if (event.op() != Op.MAPPED_READ) {
        return SYSTEM_CALL;
      }
      return event.has(FileMarks.RANDOM)
          ? MAPPED_RANDOM
          : event.has(FileMarks.SEQUENTIAL) ? MAPPED_SEQUENTIAL : MAPPED;
    }
  }

  Way way = Way.SYSTEM_CALL;

  /** What advice makes of the device's read-ahead. */
  int windowFactor = 1;

  ReadAhead window = new ReadAhead();
  int file;
  long offset;
  long end;
  long lastIndex;

  /** The file's size before the call if it is a write, which may extend it. */
  long fileBytes;

  static int windowFactorOf(FileLog.Entry event) {
    if (event.has(FileMarks.RANDOM)) {
      return 0;
    }
    return event.op() == Op.READ && event.has(FileMarks.SEQUENTIAL) ? 2 : 1;
  }

  /** Whether a write covers only part of what the file holds in the page at this offset. */
  boolean keepsOldBytes(long start, long pageBytes) {
    return start < fileBytes
        && (offset > start || end - start < Math.min(pageBytes, fileBytes - start));
  }
}
