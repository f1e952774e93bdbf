package dev.hitcurve.storage.tier;

import dev.hitcurve.model.PageKey;
import dev.hitcurve.model.References;
import dev.hitcurve.replay.linux.DirtyKeys;
import dev.hitcurve.storage.cost.Runs;
import dev.hitcurve.storage.cost.Workload;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntConsumer;

/**
 * Counts the writes of two exclusive LRU chains. A page falls from RAM to flash and from flash to
 * disk, and a hit on flash brings it back up. The copy that a checkpoint leaves on flash takes no
 * room from the chain.
 */
final class TwoTiers extends TierModel {
  private final FlashRole role;

  private final Chain ram;
  private final Chain flash;
  private final Checkpoints checkpoints;

  private final Runs diskWriteRuns;
  private final IntConsumer sync = this::sync;

  /** Changed since it was last made durable. */
  private final DirtyKeys dirty;

  private final boolean[] newerThanDisk;
  private final boolean[] checkpointedToFlash;
  private Counts counts = new Counts();

  /** For the sample, if the stream is one. */
  static final class Counts {

    long diskWrites;
    long sequentialWrites;
    long flashBytesWritten;
    long diskBytesWritten;
  }

  private TwoTiers(
      Workload workload, FlashRole role, long ramBytes, long flashBytes, long checkpointNanos) {
    super(workload);
    this.role = role;

    ram = new Chain(keys, workload.scaledDown(ramBytes), this::fallToFlash);
    flash = new Chain(keys, workload.scaledDown(flashBytes), this::fallToDisk);
    checkpoints = new Checkpoints(workload.stream(), checkpointNanos);

    diskWriteRuns = new Runs(workload.stream());
    dirty = new DirtyKeys(keys);
    newerThanDisk = new boolean[keys];
    checkpointedToFlash = new boolean[keys];
  }

  static Counts replay(
      Workload workload, FlashRole role, long ramBytes, long flashBytes, long checkpointNanos) {
    return withinHeap(
        workload,
        () -> {
          var tiers = new TwoTiers(workload, role, ramBytes, flashBytes, checkpointNanos);
          tiers.replay();
          tiers.checkpoint();
          return tiers.counts;
        });
  }

  @Override
  boolean lookup(int key) {
    if (ram.touch(key)) {
      return true;
    }
    if (!flash.contains(key)) {

      return false;
    }

    long bytes = flash.bytes(key);
    if (ram.fits(bytes)) {
      flash.remove(key);
      ram.add(key, bytes);
    } else {
      flash.touch(key);
    }
    return true;
  }

  @Override
  void load(int key, long bytes) {
    ram.add(key, bytes);
  }

  @Override
  void put(int key, long bytes) {
    remove(key);
    References stream = workload.stream();
    dirty.add(key, stream.files() == null ? 0 : PageKey.file(stream.keys().original(key)), now);
    newerThanDisk[key] = true;
    ram.add(key, bytes);
  }

  @Override
  void remove(int key) {
    ram.remove(key);
    flash.remove(key);
    dirty.remove(key);
    newerThanDisk[key] = false;
    checkpointedToFlash[key] = false;
  }

  @Override
  void resetCounts() {
    counts = new Counts();
  }

  @Override
  void beforeStep(long position) {
    checkpoints.syncsBefore(position, now, sync);
    if (checkpoints.isDue(now)) {
      checkpoint();
    }
  }

  private void fallToFlash(int key, long bytes) {
    if (flash.fits(bytes)) {
      counts.flashBytesWritten += checkpointedToFlash[key] ? 0 : bytes;
      if (role == FlashRole.EXTENDED_DISK) {
        dirty.remove(key);
      }
    }
    checkpointedToFlash[key] = false;
    flash.add(key, bytes);
  }

  private void fallToDisk(int key, long bytes) {
    dirty.remove(key);
    if (newerThanDisk[key]) {
      newerThanDisk[key] = false;
      counts.diskWrites++;
      counts.sequentialWrites += diskWriteRuns.continuedBy(key) ? 1 : 0;
      counts.diskBytesWritten += bytes;
    }
  }

  private void checkpoint() {
    while (dirty.count() > 0) {
      makeDurable(dirty.cleanOldest());
    }
  }

  private void sync(int file) {
    makeDurable(dirty.clean(file));
  }

  private void makeDurable(IntArrayList changed) {
    References.Keys pages = workload.stream().keys();
    changed.unstableSort(
        (int one, int other) -> Long.compare(pages.original(one), pages.original(other)));
    for (int i = 0; i < changed.size(); i++) {
      int key = changed.getInt(i);
      long bytes = (ram.contains(key) ? ram : flash).bytes(key);
      if (role == FlashRole.EXTENDED_DISK && flash.fits(bytes)) {
        counts.flashBytesWritten += bytes;
        checkpointedToFlash[key] = true;
      } else {
        fallToDisk(key, bytes);
      }
    }
  }
}
