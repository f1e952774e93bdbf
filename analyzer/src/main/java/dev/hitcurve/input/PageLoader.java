package dev.hitcurve.input;

import dev.hitcurve.model.FileLog;
import dev.hitcurve.model.PageKey;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.support.InputException;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Sampling;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** Loads a file stream: each page that a read touches is a lookup, and a write's is a put. */
final class PageLoader extends StreamLoader {
  /** One system call moves at most 2 GiB, which is this many sectors. */
  private static final long MAX_PAGES_PER_EVENT = 1 << 22;

  /** For each file the pages used since they were last dropped. */
  private final Map<Long, FilePages> livePages = new HashMap<>();

  private BitSet live = new BitSet();
  private final FileLog log;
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
    if (last < 0 || last >= PageKey.MAX_PAGES || last - first >= MAX_PAGES_PER_EVENT) {
      throw new InputException(
          "a %s of %s bytes at offset %s passes the limit of 2^22 pages an event or 2^40 a file"
              .formatted(event.op.label(), event.length, event.offset));
    }
    offeredLookups += action == Step.LOOKUP ? last - first + 1 : 0;
    for (long page = first; page <= last; page++) {
      long original = PageKey.of(event.key, page);
      if (takes(original)) {
        addStep(action, use(original), timeNanos, 1);
      }
      if ((page - first & 0xfff) == 0xfff) {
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
          int key = keys.find(original);
          live.clear(key);
          addStep(Step.REMOVE, key, timeNanos, 0);
          return true;
        });
    pages.highest = firstPage - 1;
    if (pages.keys.isEmpty()) {
      livePages.remove(file);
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
