package dev.hitcurve.replay.linux;

import dev.hitcurve.model.FileLog;
import dev.hitcurve.model.PageKey;
import dev.hitcurve.trace.Op;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;

/** Follows a stream's {@link FileLog} beside its steps: which call a step is part of. */
final class Calls {
  private final FileLog log;
  private final FileLog.Entry event;
  private final long pageBytes;
  private final Memory memory;
  private final WriteBack writeBack;
  private final Descriptors<ReadAhead> windows = new Descriptors<>(ReadAhead::new);
  private final Int2LongOpenHashMap sizes = new Int2LongOpenHashMap();
  private boolean more;

  // The latest read or write.
  ReadAhead window = new ReadAhead();
  int file;
  long offset;
  long end;
  long lastIndex;
  long time;
  boolean mapped;

  /** The file's size before the call if it is a write, which may extend it. */
  long fileBytes;

  /** Whether it began in the page where its descriptor's previous read ended. */
  boolean continuesPage;

  private boolean reading;

  Calls(FileLog log, long pageBytes, Memory memory, WriteBack writeBack) {
    this.log = log;
    this.pageBytes = pageBytes;
    this.memory = memory;
    this.writeBack = writeBack;
    sizes.defaultReturnValue(-1);
    event = log.entries();
    more = event.next();
  }

  /** Plays the events up to the one that the step at this position belongs to. */
  void advanceTo(long position) {
    continuesPage = false;
    for (; more && event.position() <= position; more = event.next()) {
      writeBack.catchUp(event.time());
      switch (event.op()) {
        case READ, MAPPED_READ, WRITE -> begin();
        case TRUNCATE -> resize(event.offset());
        case DELETE -> resize(0);
        case SYNC -> writeBack.sync(event.file());
        default -> {}
      }
    }
  }

  long filePages() {
    return pagesIn(fileBytes);
  }

  private void begin() {
    if (event.length() == 0) {
      return;
    }
    if (reading) {
      window.endedAt(lastIndex);
    }
    file = event.file();
    offset = event.offset();
    end = event.end();
    lastIndex = (end - 1) / pageBytes;
    time = event.time();
    mapped = event.op() == Op.MAPPED_READ;
    reading = event.op() != Op.WRITE;
    long known = sizes.get(file);
    fileBytes = known < 0 ? log.initialSize(file) : known;
    if (end > known) {
      sizes.put(file, Math.max(fileBytes, end));
    }
    if (reading) {
      fileBytes = Math.max(fileBytes, end);
      window = windows.of(event);
      continuesPage = window.lastEndedAt(offset / pageBytes);
    }
  }

  private void resize(long bytes) {
    sizes.put(event.file(), Math.max(0, bytes));
    memory.truncateUnused(event.file(), pagesIn(bytes));
  }

  private long pagesIn(long bytes) {
    return Math.min(PageKey.MAX_PAGES, -Math.floorDiv(-bytes, pageBytes));
  }
}
