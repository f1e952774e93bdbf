package dev.hitcurve.advice.trust;

import dev.hitcurve.advice.basis.CacheModel;
import dev.hitcurve.model.Description;
import dev.hitcurve.model.References;
import dev.hitcurve.replay.cache.Traffic;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Sampling;
import org.jspecify.annotations.Nullable;

/**
 * For a process that ran under a memory limit: what the kernel read from devices for it, beside
 * what the replay reads with the page cache that the limit left.
 */
public record DeviceCheck(
    long cacheBytes, long observedBytes, long predictedBytes, Finding finding) {
  private static final double TOLERANCE = 1.25;
  private static final double REFUTED = 2;

  /** The JVM's code competes for the page cache, and is read from a device if it was not cached. */
  private static final long CODE_BYTES = 32 << 20;

  private static final long BYTES_PER_FAULT = 128 << 10;

  /** What the comparison shows. */
  public enum Finding {
    AGREES,
    /** They differ by no more than the recording leaves open. */
    UNCLEAR,
    /** The kernel read less than the files hold, so they were cached outside the limit. */
    CACHED_BEFORE,
    DIFFERS,
    REFUTES
  }

  /** Null unless the limit was felt, and the replay is of all that the kernel's count covers. */
  static @Nullable DeviceCheck of(CacheModel model, Description recording) {
    References stream = model.recorded;
    Long limit = recording.number(Attributes.MEMORY_LIMIT_BYTES);
    Long held = recording.number(Attributes.GROUP_HELD_BYTES);
    Long observed = recording.number(Attributes.DISK_READ_BYTES);
    if (limit == null || held == null || observed == null || !isWhole(model)) {
      return null;
    }
    long cache = Math.max(0, limit - held);
    long smallest = limit - recording.number(Attributes.GROUP_PEAK_HELD_BYTES, held) - CODE_BYTES;
    long footprint = stream.distinct() * stream.pageBytes();
    if (footprint <= smallest) {
      return null;
    }
    long predicted = deviceBytes(model, cache);
    // The replay starts cold. The real cache may have been full, and the files read before.
    double least = (double) (predicted - (recording.flag(Attributes.ATTACHED) ? cache : 0));
    double most =
        (double) Math.max(predicted, deviceBytes(model, smallest)) + (double) otherReads(recording);
    double real = (double) observed;
    Finding finding;
    if (real <= TOLERANCE * (double) predicted && TOLERANCE * real >= (double) predicted) {
      finding = Finding.AGREES;
    } else if (real <= TOLERANCE * most && TOLERANCE * real >= least) {
      finding = Finding.UNCLEAR;
    } else if (real < least && observed < footprint) {
      finding = Finding.CACHED_BEFORE;
    } else {
      finding = real > REFUTED * most || REFUTED * real < least ? Finding.REFUTES : Finding.DIFFERS;
    }
    // Where everything fits, agreement says nothing about eviction.
    boolean idle = footprint <= cache && finding.compareTo(Finding.DIFFERS) < 0;
    return idle ? null : new DeviceCheck(cache, observed, predicted, finding);
  }

  private static boolean isWhole(CacheModel model) {
    References stream = model.recorded;
    return model.isAsRecorded()
        && !stream.sample().isPartial()
        && stream.sample().omission().isEmpty()
        && stream.pageBytes() == Sampling.BLOCK_BYTES
        && stream.counts().lookups() >= stream.description().number(Attributes.TOTAL_REFERENCES, 0);
  }

  private static long otherReads(Description recording) {
    return (long)
        ((double) CODE_BYTES
            + (double) recording.number(Attributes.LEFT_OUT_READ_BYTES, 0)
            + (double) recording.number(Attributes.UNSEEN_READ_BYTES, 0)
            + Math.min(
                (double) BYTES_PER_FAULT * (double) recording.number(Attributes.MAJOR_FAULTS, 0),
                8.0 * CODE_BYTES));
  }

  private static long deviceBytes(CacheModel model, long cacheBytes) {
    long pageBytes = model.recorded.pageBytes();
    Result replay =
        model.simulator.replay(model.policy, model.capacity(Math.max(1, cacheBytes / pageBytes)));
    Traffic traffic = replay.traffic();
    return pageBytes * (traffic == null ? replay.misses().total() : traffic.pagesRead());
  }
}
