package dev.hitcurve.advice.basis;

import dev.hitcurve.library.setting.ByteTier;
import dev.hitcurve.model.Description;
import dev.hitcurve.model.References;
import dev.hitcurve.storage.device.Hardware;
import dev.hitcurve.support.InputException;
import dev.hitcurve.trace.Attributes;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.zip.DataFormatException;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/**
 * What a stream's misses and entries cost, as far as that is known.
 *
 * @param recordedMisses the times that the agent measured: loads, or for files all reads
 * @param missNanos the mean time of a miss. Most reads hit the page cache, so files have none
 *     unless it is given
 * @param assumedMissNanos what stands in for it: for files, a random read of a page from the store
 * @param leastFactor how many times as large an entry really is, at least
 * @param mostFactor and at most
 * @param bytesPerUnit the memory for one unit of the cache's size: an entry, a page or a weight of
 *     1
 */
public record Costs(
    @Nullable Histogram recordedMisses,
    @Nullable Double missNanos,
    double assumedMissNanos,
    @Nullable Long bytesPerEntry,
    double leastFactor,
    double mostFactor,
    @Nullable Double bytesPerUnit) {
  /** About a query to a database on the same network. */
  private static final double ASSUMED_MISS_NANOS = 100_000;

  private static final double CLOSE = 0.25;

  /** The user's figures by stream name, which go before recorded ones. */
  public record Given(Map<String, Long> missNanos, Map<String, Long> bytesPerEntry) {
    public static final Given NONE = new Given(Map.of(), Map.of());
  }

  public static Costs of(CacheModel model, Given given, Hardware hardware) {
    References stream = model.recorded;
    Histogram recorded = recordedMisses(stream);
    Long givenNanos = givenFor(stream, given.missNanos());
    Long givenBytes = givenFor(stream, given.bytesPerEntry());
    Double missNanos = recorded == null || model.isPages() ? null : (Double) recorded.getMean();
    if (givenNanos != null) {
      missNanos = (double) givenNanos;
    }
    long bytes = givenBytes != null ? givenBytes : heapPerEntry(stream.description());
    if (model.isPages()) {
      return new Costs(
          recorded,
          missNanos,
          hardware.store().randomNanos((double) stream.pageBytes()),
          null,
          1,
          1,
          (double) stream.pageBytes());
    }
    if (bytes == 0
        && model.weighted
        && Attributes.BYTES.equals(stream.description().text(Attributes.WEIGHT_UNIT))) {
      long mean =
          model.simulator.everything(true).limit()
              / Math.max(1, model.simulator.everything(false).limit());
      return new Costs(recorded, missNanos, ASSUMED_MISS_NANOS, mean, 1, 1, 1.0);
    }
    if (bytes == 0) {
      return new Costs(recorded, missNanos, ASSUMED_MISS_NANOS, null, 1, 1, null);
    }
    ToDoubleFunction<String> factor =
        end ->
            givenBytes != null
                ? 1
                : (double) stream.description().number(end, bytes) / (double) bytes;
    double unitsPerEntry =
        (double) model.simulator.everything(model.weighted).limit()
            / (double) model.simulator.everything(false).limit();
    return new Costs(
        recorded,
        missNanos,
        ASSUMED_MISS_NANOS,
        bytes,
        Math.min(1, factor.applyAsDouble(Attributes.BYTES_PER_ENTRY_LOW)),
        Math.max(1, factor.applyAsDouble(Attributes.BYTES_PER_ENTRY_HIGH)),
        unitsPerEntry > 0 ? (Double) ((double) bytes / unitsPerEntry) : null);
  }

  /** About how long the application waited for the stream's misses; 0 without their outcomes. */
  public static double nanosWaited(References stream) {
    Histogram times = recordedMisses(stream);
    double hitRate = Objects.requireNonNullElse(stream.sample().observedHitRate(), 1.0);
    return (1 - hitRate)
        * (double) stream.sample().lookups()
        * (times == null ? ASSUMED_MISS_NANOS : times.getMean());
  }

  /** Whether the size of an entry is too uncertain to be given as one figure. */
  public boolean sizeIsRange() {
    return leastFactor < 1 - CLOSE || mostFactor > 1 + CLOSE;
  }

  public double missNanosOrAssumed() {
    return missNanos == null ? assumedMissNanos : missNanos;
  }

  /** The memory that a full cache of this size takes. */
  public @Nullable Long bytes(long size) {
    return bytesPerUnit == null ? null : (Long) Math.round((double) size * bytesPerUnit);
  }

  private static @Nullable Long givenFor(References stream, Map<String, Long> byName) {
    return stream.description().names(stream.name()).stream()
        .filter(byName::containsKey)
        .findFirst()
        .map(byName::get)
        .orElse(null);
  }

  private static @Nullable Histogram recordedMisses(References stream) {
    String encoded = stream.description().text(Attributes.MISS_COST_NANOS);
    if (encoded == null) {
      return null;
    }
    try {
      Histogram times = Histogram.fromString(encoded);
      return times.getTotalCount() > 0 ? times : null;
    } catch (DataFormatException | RuntimeException e) {
      throw new InputException(
          "the attribute "
              + Attributes.MISS_COST_NANOS
              + " of "
              + stream.name()
              + " is not a histogram",
          e);
    }
  }

  private static long heapPerEntry(Description stream) {
    return ByteTier.isOutsideHeap(stream) ? 0 : stream.number(Attributes.BYTES_PER_ENTRY, 0);
  }
}
