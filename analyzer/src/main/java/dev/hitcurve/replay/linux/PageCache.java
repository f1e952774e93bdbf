package dev.hitcurve.replay.linux;

import dev.hitcurve.model.FileLog;
import dev.hitcurve.model.PageKey;
import dev.hitcurve.model.References;
import dev.hitcurve.replay.cache.Cache;
import dev.hitcurve.replay.cache.Cursor;
import dev.hitcurve.replay.cache.Setup;
import dev.hitcurve.replay.cache.Traffic;
import java.util.function.IntConsumer;

/**
 * The page cache of a stream whose calls are known.
 *
 * <p>A reference hits when the device did no work for it. So the first use of a page that was read
 * ahead is a miss, though a cheap one: read-ahead hides the wait, and only memory saves the read.
 * That keeps the ceiling, the miss types and Bélády's bound the same as for every other policy.
 */
final class PageCache implements Cache {
  /** A fault maps the cached pages of its block of this many. */
  private static final int FAULT_AROUND_PAGES = 16;

  private final References.Keys keys;
  private final Cursor cursor;
  private final long pageBytes;
  private final long warmupEnd;
  private final boolean noticesRandomAccess;
  private final Meter meter = new Meter();
  private final WriteBack writeBack;
  private final Memory memory;
  private final Frames frames;
  private final Calls calls;
  private final Fetcher fetcher;
  private final IntConsumer mapUnlessMarked = this::mapUnlessMarked;

  PageCache(Setup setup, FileLog log) {
    keys = setup.stream().keys();
    cursor = setup.cursor();
    pageBytes = setup.stream().pageBytes();
    warmupEnd = setup.warmupEnd();
    noticesRandomAccess = new RecordedKernel(setup.stream()).noticesRandomAccess();
    writeBack = new WriteBack(setup, meter);
    memory = new Memory(setup, log, writeBack);
    frames = memory.frames;
    fetcher = new Fetcher(setup, memory, meter);
    calls = new Calls(setup, log, memory, writeBack, fetcher);
    if (warmupEnd == 0) {
      meter.start();
    }
  }

  @Override
  public boolean lookup(int key) {
    advance();
    int frame = memory.frameOf(key);
    if (frame == Frames.NONE) {
      long page = keys.original(key);
      noteFirstUse(frames.of(page));
      fetcher.fetch(page, calls.latest);
      return false;
    }
    // Small reads in a row are one use of their page, or every such scan would look popular.
    if (!calls.continuesPage) {
      read(frame);
    }
    return true;
  }

  @Override
  public int prefetch(int key) {
    return memory.frameOf(key) + (int) keys.original(key);
  }

  @Override
  public void load(int key) {
    int frame = memory.use(key);
    if (frame != Frames.NONE) {
      read(frame);
    }
  }

  @Override
  public void put(int key) {
    advance();
    if (!contains(key)) {
      long page = keys.original(key);
      int frame = frames.of(page);
      noteFirstUse(frame);
      if (frame != Frames.NONE) {
        frames.clear(frame, Frames.MARKED);
      } else if (calls.latest.keepsOldBytes(PageKey.page(page) * pageBytes, pageBytes)) {
        meter.read(page, 1, 0);
      }
      memory.use(key);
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
    return memory.frameOf(key) != Frames.NONE;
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

  private void noteFirstUse(int frame) {
    if (frames.has(frame, Frames.AHEAD)) {
      frames.clear(frame, Frames.AHEAD);
      meter.usedReadAhead();
    }
  }

  private void read(int frame) {
    if (calls.latest.way == FileCall.Way.SYSTEM_CALL) {
      memory.lists.read(frame);
    } else if (frames.has(frame, Frames.MAPPED)) {
      access(frame);
    } else {
      long first = frames.page(frame) & -FAULT_AROUND_PAGES;
      frames.forEach(first, first + FAULT_AROUND_PAGES, mapUnlessMarked);
    }
  }

  /** A marked page has to fault by itself, so that it starts its read-ahead. */
  private void mapUnlessMarked(int frame) {
    if (!frames.has(frame, Frames.MARKED | Frames.MAPPED)) {
      frames.set(frame, Frames.MAPPED);
      access(frame);
    }
  }

  /** The kernel takes advice to mean that one access says nothing of the next. */
  private void access(int frame) {
    FileCall.Way way = calls.latest.way;
    if (way == FileCall.Way.MAPPED || (way == FileCall.Way.MAPPED_RANDOM && noticesRandomAccess)) {
      memory.lists.accessMapped(frame);
    }
  }
}
