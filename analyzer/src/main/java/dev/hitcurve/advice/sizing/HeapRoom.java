package dev.hitcurve.advice.sizing;

import dev.hitcurve.model.Description;
import dev.hitcurve.trace.Attributes;

/** The heap that a JVM can spare for its caches to grow. What one is advised to take is gone. */
public final class HeapRoom {
  /** A collector slows down badly once more of the heap than this is live. */
  private static final double USABLE = 0.75;

  private double bytes;

  public HeapRoom(Description recording) {
    Long limit = recording.number(Attributes.HEAP_LIMIT_BYTES);
    bytes =
        limit == null
            ? Double.POSITIVE_INFINITY
            : Math.max(
                0,
                USABLE * (double) limit - (double) recording.number(Attributes.HEAP_LIVE_BYTES, 0));
  }

  public double bytes() {
    return bytes;
  }

  void take(double taken) {
    bytes = Math.max(0, bytes - Math.max(0, taken));
  }
}
