package dev.hitcurve.replay.linux;

import dev.hitcurve.model.FileLog;
import dev.hitcurve.model.PageKey;
import dev.hitcurve.replay.cache.Setup;
import dev.hitcurve.trace.FileMarks;
import dev.hitcurve.trace.Op;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;

/** Follows a stream's {@link FileLog} beside its steps: which call a step is part of. */
final class Calls {
  private final FileLog log;
  private final FileLog.Entry event;
  private final long pageBytes;
  private final Memory memory;
  private final WriteBack writeBack;
  private final Fetcher fetcher;
  private final Descriptors<ReadAhead> windows = new Descriptors<>(ReadAhead::new);
  private final Int2LongOpenHashMap sizes = new Int2LongOpenHashMap();
  private boolean more;

  final FileCall latest = new FileCall();
  long time;

  /** Whether the step is in the page where its descriptor's previous system call ended. */
  boolean continuesPage;

  Calls(Setup setup, FileLog log, Memory memory, WriteBack writeBack, Fetcher fetcher) {
    this.log = log;
    this.memory = memory;
    this.writeBack = writeBack;
    this.fetcher = fetcher;
    pageBytes = setup.stream().pageBytes();
    sizes.defaultReturnValue(-1);
    event = log.entries();
    more = event.next();
  }

  static long pagesIn(long bytes, long pageBytes) {
    return Math.min(PageKey.MAX_PAGES, -Math.floorDiv(-bytes, pageBytes));
  }

  /** Plays the events up to the one that the step at this position belongs to. */
  void advanceTo(long position) {
    continuesPage = false;
    for (; more && event.position() <= position; more = event.next()) {
      writeBack.catchUp(event.time());
      switch (event.op()) {
        case READ, MAPPED_READ, WRITE -> transfer();
        case MAP -> prefetchIfAsked();
        case TRUNCATE -> resize(event.offset());
        case DELETE -> resize(0);
        case SYNC -> writeBack.sync(event.file());
        default -> {}
      }
    }
  }

  private void transfer() {
    if (event.length() == 0) {
      return;
    }
    begin();
    boolean reads = event.op() != Op.WRITE;
    if (event.has(FileMarks.DIRECT)) {
      fetcher.transferDirectly(latest, reads);
    } else if (reads) {
      latest.window = windows.of(event);
      if (latest.way == FileCall.Way.SYSTEM_CALL) {
        continuesPage = latest.window.begins(latest.offset / pageBytes, latest.lastIndex);
      }
    }
  }

  private void prefetchIfAsked() {
    if (event.has(FileMarks.WILL_NEED) && event.offset() >= 0 && event.length() > 0) {
      begin();
      fetcher.prefetch(latest);
    }
  }

  private void begin() {
    continuesPage = false;
    time = event.time();
    latest.way = FileCall.Way.of(event);
    latest.windowFactor = FileCall.windowFactorOf(event);
    latest.file = event.file();
    latest.offset = event.offset();
    latest.end = event.end();
    latest.lastIndex = (latest.end - 1) / pageBytes;
    long known = sizes.get(latest.file);
    long before = known < 0 ? log.initialSize(latest.file) : known;
    long after = Math.max(before, latest.end);
    if (after != known) {
      sizes.put(latest.file, after);
    }
    latest.fileBytes = event.op() == Op.WRITE ? before : after;
  }

  private void resize(long bytes) {
    sizes.put(event.file(), Math.max(0, bytes));
    memory.truncateUnused(event.file(), pagesIn(bytes, pageBytes));
  }
}
