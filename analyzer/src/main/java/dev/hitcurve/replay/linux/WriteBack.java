package dev.hitcurve.replay.linux;

import dev.hitcurve.model.PageKey;
import dev.hitcurve.model.References;
import dev.hitcurve.replay.cache.Setup;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/** Decides when dirty pages go to the device, with the kernel's default settings. */
final class WriteBack {
  private static final long WAKE_NANOS = TimeUnit.SECONDS.toNanos(5);
  private static final long EXPIRY_NANOS = TimeUnit.SECONDS.toNanos(30);
  private static final int BACKGROUND_PERCENT = 10;

  private final References.Keys keys;
  private final DirtyKeys dirty;
  private final Meter meter;
  private final long mostDirty;

  WriteBack(Setup setup, Meter meter) {
    this.meter = meter;
    keys = setup.stream().keys();
    dirty = new DirtyKeys(setup.keys());
    mostDirty = setup.capacity() / (100 / BACKGROUND_PERCENT);
  }

  void written(int key, long time) {
    dirty.add(key, PageKey.file(keys.original(key)), time);
  }

  /** Writes the files that were dirty for too long, and more while too much is dirty. */
  void catchUp(long time) {
    while (dirty.oldestTime() <= time - time % WAKE_NANOS - EXPIRY_NANOS
        || dirty.count() > mostDirty) {
      write(dirty.cleanOldest());
    }
  }

  void sync(int file) {
    write(dirty.clean(file));
  }

  void syncAll() {
    while (dirty.count() > 0) {
      write(dirty.cleanOldest());
    }
  }

  /** A dirty page cannot be evicted before it is written, and its file's others go with it. */
  void beforeEviction(int key) {
    if (dirty.contains(key)) {
      sync(PageKey.file(keys.original(key)));
    }
  }

  void cancel(int key) {
    dirty.remove(key);
  }

  private void write(IntArrayList cleaned) {
    long[] pages = new long[cleaned.size()];
    Arrays.setAll(pages, i -> keys.original(cleaned.getInt(i)));
    Arrays.sort(pages);
    for (int i = 0; i < pages.length; i++) {
      meter.wrote(i == 0 || pages[i] != pages[i - 1] + 1);
    }
  }
}
