package dev.hitcurve.advice.sizing;

import dev.hitcurve.replay.result.Result;
import org.jspecify.annotations.Nullable;

/**
 * The cache's own policy at one size.
 *
 * @param optimum Bélády at that size; null if the stream is too long for it
 */
public record OperatingPoint(Result result, @Nullable Result optimum) {
  public long size() {
    return result.capacity().limit();
  }

  /** The misses that Bélády does not take. A cache that hits what it has evicted may take fewer. */
  public @Nullable Long avoidableMisses() {
    return optimum == null ? null : Math.max(0, result.misses().total() - optimum.misses().total());
  }
}
