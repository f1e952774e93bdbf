package dev.hitcurve.input;

import dev.hitcurve.model.Description;
import dev.hitcurve.model.FileLog;
import dev.hitcurve.model.PageKey;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.support.InputException;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.FileMarks;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Sampling;
import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** Loads a file stream: each page that a read touches is a lookup, and a write's is a put. */
final class PageLoader extends StreamLoader {

  /** For each file the pages used since they were last dropped. */
  private final Map<Long, FilePages> livePages = new HashMap<>();

  private BitSet live = new BitSet();
  private FileLog log;

  private final BitSet deleted = new BitSet();

  /** For each file that was used after its deletion, the number of its last event. */
  private final Int2LongMap lastUses = new Int2LongOpenHashMap();

  private long events;
  private boolean secondPass;

  private final Runnable afterManyPages;

  private static final class FilePages {
    final LongArrayList keys = new LongArrayList();
    long highest = -1;
  }

  /** {@code afterManyPages} runs within a long event, which alone could fill the heap. */
  PageLoader(LoadOptions options, Steps steps, FileLog log, Runnable afterManyPages) {
    super(options, steps);
    this.log = log;
    this.afterManyPages = afterManyPages;
  }

  @Override
  void add(Event event, long timeNanos) {
    if (event.key < 0 || event.key >= PageKey.MAX_FILES) {
      throw new InputException("the trace has more than " + PageKey.MAX_FILES + " files");
    }
    if (event.op == Op.TRUNCATE && event.offset < 0) {
      throw new InputException("a truncate has no size");
    }
    if (deleted.get((int) event.key)) {
      lastUses.put((int) event.key, events);
    } else if (event.op == Op.DELETE) {
      deleted.set((int) event.key);
    }
    events++;
    addSteps(event, timeNanos);
  }

  /**
   * A file that is deleted while it is open keeps its pages. A trace does not say when it was
   * closed, so its deletion moves to just after its last use.
   */
  @Override
  Description complete(Description recorded) {
    if (!lastUses.isEmpty()) {
      secondPass = true;
      FileLog first = log;
      log = first.emptyCopy(steps.spill());
      restart().discard();
      livePages.clear();
      live.clear();
      var event = new Event();
      FileLog.Entry entry = first.entries();
      for (long number = 0; entry.next(); number++) {
        long lastUse = lastUses.getOrDefault(entry.file(), -1);
        if (entry.op() != Op.DELETE || lastUse < 0) {
          addSteps(entry.copyTo(event), entry.time());
        }
        if (number == lastUse) {
          addSteps(new Event().set(Op.DELETE, 0, entry.time(), entry.file()), entry.time());
        }
      }
      first.discard();
    }
    return recorded;
  }

  private void addSteps(Event event, long timeNanos) {
    log.add(event, timeNanos, steps.count());
    switch (event.op) {
      case READ, MAPPED_READ -> addPages(Step.LOOKUP, event, timeNanos);
      case WRITE -> addPages(Step.PUT, event, timeNanos);
      case TRUNCATE ->
          drop(event.key, -Math.floorDiv(-event.offset, options.pageBytes()), timeNanos);
      case DELETE -> drop(event.key, 0, timeNanos);
      case RENAME, SYNC, MAP -> {}
      default -> throw new InputException("a file stream holds a cache " + event.op.label());
    }
  }

  private void addPages(int action, Event event, long timeNanos) {
    if (event.offset < 0 || event.length < 0) {
      throw new InputException("a " + event.op.label() + " has no offset or length");
    }
    if (event.length == 0) {
      return;
    }
    long first = event.offset / options.pageBytes();
    long last = Long.divideUnsigned(event.offset + event.length - 1, options.pageBytes());
    if (last < 0 || last >= PageKey.MAX_PAGES || last - first >= LoadOptions.MAX_PAGES_PER_EVENT) {
      throw new InputException(
          "a %s of %s bytes at offset %s passes the limit of %s; a larger --page-size raises it"
              .formatted(
                  event.op.label(),
                  event.length,
                  event.offset,
                  last < 0 || last >= PageKey.MAX_PAGES
                      ? "2^40 pages a file"
                      : "2^22 pages an event"));
    }
    if (FileMarks.has(event.handle, FileMarks.DIRECT)) {
      // It passes the cache by, and a write makes the cached pages stale.
      for (long page = first; action == Step.PUT && page <= last; page++) {
        dropIfLive(PageKey.of(event.key, page), timeNanos);
      }
      return;
    }
    offeredLookups += action == Step.LOOKUP ? last - first + 1 : 0;
    for (long page = first; page <= last; page++) {
      long original = PageKey.of(event.key, page);
      if (secondPass ? inSample(original) : takes(original)) {
        addStep(action, use(original), timeNanos, 1);
      }
      if ((page - first & 0xfff) == 0xfff && !secondPass) {
        afterManyPages.run();
      }
    }
  }

  private int use(long original) {
    int key = keys.findOrAdd(original);
    if (!live.get(key)) {
      live.set(key);
      FilePages pages =
          livePages.computeIfAbsent((long) PageKey.file(original), file -> new FilePages());
      pages.keys.add(original);
      pages.highest = Math.max(pages.highest, PageKey.page(original));
    }
    return key;
  }

  private void drop(long file, long firstPage, long timeNanos) {
    FilePages pages = livePages.get(file);
    if (pages == null || pages.highest < firstPage) {
      return;
    }
    pages.keys.removeIf(
        (long original) -> {
          if (PageKey.page(original) < firstPage) {
            return false;
          }
          dropIfLive(original, timeNanos);
          return true;
        });
    pages.highest = firstPage - 1;
    if (pages.keys.isEmpty()) {
      livePages.remove(file);
    }
  }

  private void dropIfLive(long original, long timeNanos) {
    int key = keys.find(original);
    if (key != KeyIndex.ABSENT && live.get(key)) {
      live.clear(key);
      addStep(Step.REMOVE, key, timeNanos, 0);
    }
  }

  @Override
  boolean countsAsTheAgent() {
    return options.pageBytes() == Sampling.BLOCK_BYTES;
  }

  @Override
  void discard() {
    super.discard();
    log.discard();
  }

  @Override
  FileLog files() {
    return log;
  }

  @Override
  long sampleHash(long key) {
    return Sampling.blockHash(PageKey.file(key), PageKey.page(key));
  }

  @Override
  void afterResampling(int[] renumbered) {
    live = new BitSet();
    for (FilePages pages : livePages.values()) {
      pages.keys.removeIf((long original) -> !inSample(original));
      pages.keys.trim();
      pages.keys.forEach((long original) -> live.set(keys.find(original)));
    }
    livePages.values().removeIf(pages -> pages.keys.isEmpty());
  }
}
