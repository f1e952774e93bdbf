package dev.hitcurve.replay.linux;

import dev.hitcurve.model.FileLog;
import dev.hitcurve.model.References;
import dev.hitcurve.replay.cache.Setup;
import dev.hitcurve.replay.linux.lists.PageLists;
import dev.hitcurve.replay.linux.lists.Shadows;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** The pages that are in memory, used or not, kept within the capacity. */
final class Memory implements PageLists.Neighbours {
  /** Memory follows the keys, so this many unused pages are kept beyond a few for each key. */
  private static final int SPARE_FRAMES = 1 << 20;

  private static final int FRAMES_PER_KEY = 3;

  final Frames frames;
  final PageLists lists;
  private final References.Keys keys;
  private final long capacity;
  private final int[] frameOfKey;
  private final Shadows shadows;
  private final WriteBack writeBack;

  Memory(Setup setup, FileLog log, WriteBack writeBack) {
    this.writeBack = writeBack;
    keys = setup.stream().keys();
    capacity = setup.capacity();
    // With a frame to spare, a page that is not in memory can always take an unused one's.
    long all = Math.max(setup.keys() + 1L, log.pagesOfAllFiles(setup.stream().pageBytes()));
    long affordable = (long) FRAMES_PER_KEY * setup.keys() + SPARE_FRAMES;
    int count = (int) Math.min(capacity, Math.min(all, affordable));
    frames = new Frames(count);
    lists = PageLists.of(setup, Linux.usesGenerations(setup), count, this);
    shadows = new Shadows(count);
    frameOfKey = new int[setup.keys()];
    Arrays.fill(frameOfKey, Frames.NONE);
  }

  /** {@link Frames#NONE} unless the page is in memory and has been used since it came. */
  int frameOf(int key) {
    return frameOfKey[key];
  }

  /** Adds a page that comes from the device. */
  void add(long page, int flags, boolean inFault) {
    if (capacity > 0) {
      makeRoom();
      lists.insert(frames.add(page, flags), shadows.take(page), inFault);
    }
  }

  /** A first use. Returns the frame; a page that has none gets one, and is no refault. */
  int use(int key) {
    if (capacity == 0) {
      return Frames.NONE;
    }
    long page = keys.original(key);
    int frame = frames.of(page);
    if (frame == Frames.NONE) {
      shadows.take(page);
      add(page, 0, false);
      frame = frames.of(page);
    }
    frames.use(frame, key);
    frameOfKey[key] = frame;
    return frame;
  }

  void remove(int key) {
    long page = keys.original(key);
    shadows.take(page);
    int frame = frames.of(page);
    if (frame != Frames.NONE) {
      drop(frame);
    }
  }

  void truncateUnused(int file, long firstIndex) {
    frames.unusedFrom(file, firstIndex).forEach((int frame) -> drop(frame));
  }

  @Override
  public long placeOf(int frame) {
    return frames.page(frame);
  }

  @Override
  public void forEachWithin(int frame, int distance, IntConsumer action) {
    frames.forEach(frames.page(frame) - distance, frames.page(frame) + distance, action);
  }

  private void makeRoom() {
    if (frames.inUse() >= capacity) {
      int victim = lists.victim();
      shadows.put(frames.page(victim), lists.evict(victim));
      if (frames.key(victim) != Frames.NONE) {
        writeBack.beforeEviction(frames.key(victim));
      }
      release(victim);
    } else if (frames.isFull()) {
      drop(frames.nextToGiveWay());
    }
  }

  private void drop(int frame) {
    lists.remove(frame);
    release(frame);
  }

  private void release(int frame) {
    if (frames.key(frame) != Frames.NONE) {
      frameOfKey[frames.key(frame)] = Frames.NONE;
    }
    frames.remove(frame);
  }
}
