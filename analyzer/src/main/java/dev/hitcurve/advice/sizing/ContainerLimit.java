package dev.hitcurve.advice.sizing;

import dev.hitcurve.model.Description;
import dev.hitcurve.trace.Attributes;
import org.jspecify.annotations.Nullable;

/**
 * The memory that a container needs, in whole mebibytes. A JVM grows until its heap is at its
 * maximum, however little it used while it was recorded. Advice to grow a cache stays within that.
 *
 * @param other what the JVM takes beside its heap, with a margin
 */
public record ContainerLimit(long heap, long other, long pageCache) {
  public static final long MEBIBYTE = 1 << 20;

  /** Classes, compiled code and threads go on growing after a short recording. */
  private static final double GROWTH = 1.25;

  private static final long SPARE_BYTES = 64 * MEBIBYTE;

  /** A collector's own tables follow the size of the heap. */
  private static final double COLLECTOR_SHARE = 0.05;

  /** Null where the trace lacks the heap's maximum, without which no limit is safe. */
  public static @Nullable ContainerLimit of(Description recording, long pageCacheBytes) {
    Long limit = recording.number(Attributes.HEAP_LIMIT_BYTES);
    Long resident = recording.number(Attributes.RESIDENT_BYTES);
    if (limit == null || resident == null) {
      return null;
    }
    long heap = Math.max(limit, recording.number(Attributes.HEAP_OPTION_BYTES, 0));
    long beside = Math.max(0, resident - recording.number(Attributes.HEAP_RESIDENT_BYTES, 0));
    double other = GROWTH * (double) beside + SPARE_BYTES + COLLECTOR_SHARE * (double) heap;
    return new ContainerLimit(mebibytes(heap), mebibytes((long) other), mebibytes(pageCacheBytes));
  }

  /** Rounded up. */
  public static long mebibytes(long bytes) {
    return -Math.floorDiv(-bytes, MEBIBYTE);
  }

  public long total() {
    return heap + other + pageCache;
  }

  public boolean fitsIn(long bytes) {
    return bytes / MEBIBYTE >= total();
  }
}
