package dev.hitcurve.storage.tier;

import dev.hitcurve.model.PageKey;
import dev.hitcurve.model.References;
import dev.hitcurve.replay.linux.DirtyKeys;
import dev.hitcurve.storage.cost.Runs;
import dev.hitcurve.storage.cost.Workload;
import dev.hitcurve.storage.device.AccessTime;
import dev.hitcurve.storage.device.Hardware;
import dev.hitcurve.storage.device.Store;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntConsumer;

/**
 * Two exclusive LRU chains. A page falls from RAM to flash and from flash to disk, and a hit on
 * flash brings it back up. The copy that a checkpoint leaves on flash takes no room from the chain.
 */
final class TwoTiers extends TierModel {
  private final FlashRole role;
  private final long ramBytes;
  private final long flashBytes;
  private final Chain ram;
  private final Chain flash;
  private final Checkpoints checkpoints;
  private final Runs diskReadRuns;
  private final Runs diskWriteRuns;
  private final IntConsumer sync = this::sync;

  /** Changed since it was last made durable. */
  private final DirtyKeys dirty;

  private final boolean[] newerThanDisk;
  private final boolean[] checkpointedToFlash;
  private Counts counts = new Counts();

  private static final class Counts {
    long flashHits;
    long diskReads;
    long sequentialReads;
    long diskWrites;
    long sequentialWrites;
    long flashBytesWritten;
    long diskBytesWritten;
  }

  private TwoTiers(
      Workload workload, FlashRole role, long ramBytes, long flashBytes, long checkpointNanos) {
    super(workload);
    this.role = role;
    this.ramBytes = ramBytes;
    this.flashBytes = flashBytes;
    ram = new Chain(keys, workload.scaledDown(ramBytes), this::fallToFlash);
    flash = new Chain(keys, workload.scaledDown(flashBytes), this::fallToDisk);
    checkpoints = new Checkpoints(workload.stream(), checkpointNanos);
    diskReadRuns = new Runs(workload.stream());
    diskWriteRuns = new Runs(workload.stream());
    dirty = new DirtyKeys(keys);
    newerThanDisk = new boolean[keys];
    checkpointedToFlash = new boolean[keys];
  }

  static TierResult replay(
      Workload workload,
      FlashRole role,
      long ramBytes,
      long flashBytes,
      long checkpointNanos,
      Hardware hardware) {
    return withinHeap(
        workload,
        () -> {
          var tiers = new TwoTiers(workload, role, ramBytes, flashBytes, checkpointNanos);
          tiers.replay();
          tiers.checkpoint();
          return tiers.result(hardware);
        });
  }

  @Override
  boolean lookup(int key) {
    if (ram.touch(key)) {
      return true;
    }
    if (!flash.contains(key)) {
      counts.diskReads++;
      counts.sequentialReads += diskReadRuns.continuedBy(key) ? 1 : 0;
      return false;
    }
    counts.flashHits++;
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

  private TierResult result(Hardware hardware) {
    long lookups = workload.simulator().ceiling().references();
    long diskReads = Math.min(lookups, workload.scaledUp(counts.diskReads));
    long flashHits = Math.min(lookups - diskReads, workload.scaledUp(counts.flashHits));
    long ramHits = lookups - diskReads - flashHits;
    long randomReads = diskReads - counts.sequentialReads;
    double bytes = workload.entryBytes();
    double hit = hardware.ram().accessNanos(bytes);
    Store disk = hardware.disk();
    return new TierResult(
        role,
        ramBytes,
        flashBytes,
        ramHits,
        flashHits,
        diskReads,
        workload.scaledUp(counts.flashBytesWritten),
        workload.scaledUp(counts.diskBytesWritten),
        AccessTime.of(
            new AccessTime.Share(ramHits, hit),
            new AccessTime.Share(flashHits, hit + hardware.flash().accessNanos(bytes)),
            new AccessTime.Share(counts.sequentialReads, hit + disk.sequentialNanos(bytes)),
            new AccessTime.Share(randomReads, hit + disk.randomNanos(bytes))),
        disk.busySeconds(
            bytes,
            (double) randomReads,
            (double) workload.scaledUp(counts.diskWrites - counts.sequentialWrites),
            (double) (counts.sequentialReads + counts.sequentialWrites)),
        ramBytes * hardware.ram().dollarsPerByte()
            + flashBytes * hardware.flash().dollarsPerByte());
  }
}
