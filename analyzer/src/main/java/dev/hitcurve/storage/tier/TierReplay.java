package dev.hitcurve.storage.tier;

import dev.hitcurve.model.StreamKind;
import dev.hitcurve.model.step.Blocks;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.storage.cost.Demand;
import dev.hitcurve.storage.cost.Load;
import dev.hitcurve.storage.cost.RequestTimer;
import dev.hitcurve.storage.cost.Workload;
import dev.hitcurve.storage.device.Hardware;
import dev.hitcurve.trace.Outcome;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * RAM over flash, under the policy of the rest of the report. RAM hits as a cache of its size does,
 * and both together as one of their summed size, so with no flash this is the single cache again.
 */
final class TierReplay implements Demand {
  private static final long USUAL_CHECKPOINT_NANOS = TimeUnit.SECONDS.toNanos(30);

  private final RequestTimer timer;
  private final MemoryMisses memory;
  private final boolean writesAsTheCache;
  private long flashHits;

  private TierReplay(RequestTimer timer, MemoryMisses memory, boolean writesAsTheCache) {
    this.timer = timer;
    this.memory = memory;
    this.writesAsTheCache = writesAsTheCache;
  }

  static TierResult of(
      Workload workload,
      PolicySpec policy,
      FlashRole role,
      long ramBytes,
      long flashBytes,
      @Nullable Long checkpointNanos,
      Hardware hardware) {
    TwoTiers.Counts written =
        TwoTiers.replay(
            workload,
            role,
            ramBytes,
            flashBytes,
            Objects.requireNonNullElse(checkpointNanos, USUAL_CHECKPOINT_NANOS));
    boolean pages = workload.stream().kind() == StreamKind.PAGES;
    // Flash that is lost in a crash does not change when a write must reach the store.
    boolean writesAsTheCache =
        pages
            && checkpointNanos == null
            && (role == FlashRole.EXTENDED_BUFFER_POOL || flashBytes == 0);
    var memory = new MemoryMisses();
    Load.of(workload, policy, workload.capacity(ramBytes), List.of(memory));
    var timer = new RequestTimer(workload, hardware, hardware.store());
    var tiers = new TierReplay(timer, memory, writesAsTheCache);
    Capacity both = workload.capacity(Math.min(Capacity.MAX_LIMIT, ramBytes + flashBytes));
    Load load = Load.of(workload, policy, both, List.of(tiers));
    if (pages && !writesAsTheCache) {
      timer.write(
          workload.entryBytes(),
          written.diskWrites - written.sequentialWrites,
          written.sequentialWrites,
          true);
    }
    long hits = load.result().hits();
    long flashHits = Math.min(hits, workload.scaledUp(tiers.flashHits));
    return new TierResult(
        role,
        ramBytes,
        flashBytes,
        hits - flashHits,
        flashHits,
        load.result().misses().total(),
        workload.scaledUp(written.flashBytesWritten),
        writesAsTheCache ? load.writes().bytes() : workload.scaledUp(written.diskBytesWritten),
        timer.finish(),
        ramBytes * hardware.ram().dollarsPerByte()
            + flashBytes * hardware.flash().dollarsPerByte());
  }

  @Override
  public void request(double nanos) {
    timer.request(nanos);
  }

  @Override
  public void lookup(long position, long bytes, Outcome inBoth) {
    Outcome inMemory = memory.at(position);
    if (inBoth == Outcome.HIT && inMemory != Outcome.HIT) {
      flashHits++;
      timer.flashHit(position, bytes, inMemory);
    } else {
      timer.lookup(position, bytes, inBoth);
    }
  }

  @Override
  public void read(double bytes, long random, long sequential) {
    timer.read(bytes, random, sequential);
  }

  @Override
  public void write(double bytes, long random, long sequential, boolean deferred) {
    if (writesAsTheCache) {
      timer.write(bytes, random, sequential, deferred);
    }
  }

  /** How each lookup ended in RAM alone: a bit for a miss, and one for a random miss. */
  private static final class MemoryMisses implements Demand {
    private final List<BitSet> blocks = new ArrayList<>();

    @Override
    public void lookup(long position, long bytes, Outcome outcome) {
      if (outcome != Outcome.HIT) {
        int bit = bit(position);
        block(position).set(bit, bit + (outcome == Outcome.RANDOM_MISS ? 2 : 1));
      }
    }

    Outcome at(long position) {
      BitSet block = block(position);
      if (!block.get(bit(position))) {
        return Outcome.HIT;
      }
      return block.get(bit(position) + 1) ? Outcome.RANDOM_MISS : Outcome.SEQUENTIAL_MISS;
    }

    private BitSet block(long position) {
      while (blocks.size() <= position / Blocks.LENGTH) {
        blocks.add(new BitSet());
      }
      return blocks.get((int) (position / Blocks.LENGTH));
    }

    private static int bit(long position) {
      return 2 * (int) (position % Blocks.LENGTH);
    }
  }
}
