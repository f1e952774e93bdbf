package dev.hitcurve.advice.sizing;

import dev.hitcurve.model.Description;
import dev.hitcurve.trace.Attributes;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The memory that a container needs, in whole mebibytes. A JVM grows until its heap is at its
 * maximum, however little it used while it was recorded. The application may need all of that, so
 * the growth that is advised for its caches comes on top.
 *
 * @param direct the maximum for direct buffers, if the JVM was given one, and the growth of caches
 *     that live there
 * @param other what else the JVM takes beside its heap, with a margin
 * @param neighbours the container's other processes, and its files in memory
 */
public record ContainerLimit(
    long heap, long growth, long direct, long other, long neighbours, long pageCache) {
  public static final long MEBIBYTE = 1 << 20;

  // Attributes that the analysis adds to those of the recording.
  private static final String GROWTH_BYTES = "advisedGrowthBytes";
  private static final String DIRECT_GROWTH_BYTES = "advisedDirectGrowthBytes";

  /** Classes, compiled code and threads go on growing after a short recording. */
  private static final double MARGIN = 1.25;

  private static final long SPARE_BYTES = 64 * MEBIBYTE;

  /** A collector's own tables follow the size of the heap. */
  private static final double COLLECTOR_SHARE = 0.05;

  /** What each mebibyte of heap adds to the limit. */
  public static final double PER_HEAP = 1 + COLLECTOR_SHARE;

  /** The kernel charges its index of the page cache, and its buffer heads, to the container too. */
  private static final double KERNEL_SHARE = 0.03;

  /** The spare memory covers a shell or an init process. */
  private static final long SMALL_NEIGHBOURS = 8 * MEBIBYTE;

  /** The recording, with what the advice for its caches adds in the heap and outside it. */
  public static Description withGrowth(Description recording, long heapBytes, long directBytes) {
    return recording.with(
        Map.of(
            GROWTH_BYTES,
            Long.toString(heapBytes),
            DIRECT_GROWTH_BYTES,
            Long.toString(directBytes)));
  }

  /** Null where the trace lacks the heap's maximum, without which no limit is safe. */
  public static @Nullable ContainerLimit of(Description recording, long pageCacheBytes) {
    Long limit = recording.number(Attributes.HEAP_LIMIT_BYTES);
    Long resident = recording.number(Attributes.RESIDENT_BYTES);
    if (limit == null || resident == null) {
      return null;
    }
    long heap =
        Math.max(
            limit,
            recording.number(
                Attributes.HEAP_OPTION_BYTES, recording.number(Attributes.HEAP_MAXIMUM_BYTES, 0)));
    long growth = recording.number(GROWTH_BYTES, 0);
    long beside =
        recording.number(
            Attributes.OTHER_RESIDENT_BYTES,
            Math.max(0, resident - recording.number(Attributes.HEAP_RESIDENT_BYTES, 0)));
    double other =
        MARGIN * (double) beside
            + SPARE_BYTES
            + COLLECTOR_SHARE * ((double) heap + (double) growth)
            + KERNEL_SHARE * (double) pageCacheBytes;
    long neighbours = recording.number(Attributes.NEIGHBOUR_BYTES, 0);
    return new ContainerLimit(
        mebibytes(heap),
        mebibytes(growth),
        mebibytes(recording.number(Attributes.DIRECT_OPTION_BYTES, 0))
            + mebibytes(recording.number(DIRECT_GROWTH_BYTES, 0)),
        mebibytes((long) other),
        neighbours < SMALL_NEIGHBOURS ? 0 : mebibytes((long) (MARGIN * (double) neighbours)),
        mebibytes(pageCacheBytes));
  }

  /** Rounded up. */
  public static long mebibytes(long bytes) {
    return -Math.floorDiv(-bytes, MEBIBYTE);
  }

  /** The {@code -Xmx} that goes with the limit. */
  public long heapOption() {
    return heap + growth;
  }

  public long total() {
    return heapOption() + direct + other + neighbours + pageCache;
  }

  /** The part of the limit that does not follow the heap. */
  public long withoutHeap() {
    return total() - (long) (PER_HEAP * (double) heapOption());
  }

  public boolean fitsIn(long bytes) {
    return bytes / MEBIBYTE >= total();
  }
}
