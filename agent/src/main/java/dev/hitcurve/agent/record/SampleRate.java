package dev.hitcurve.agent.record;

import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Sampling;
import java.util.Arrays;

/**
 * A stream's sampling rate, which falls while the buffer is crowded and then recovers. The trace
 * gets the lowest rate, at which the sample has no holes, and the stretches in which it was low.
 */
final class SampleRate {
  private static final int MOST_STRETCHES = 64;
  private static final long SHORTEST_HOLD_NANOS = 100_000_000;
  private static final long RELAPSE_NANOS = 10_000_000_000L;

  private final int usual;
  private int threshold;
  private int lowest;

  /** Readings of the clock at the start and the end of each stretch. The last may be open. */
  private long[] edges = {};

  private long holdNanos;
  private long loweredAt;

  SampleRate(int usual) {
    this.usual = usual;
    threshold = usual;
    lowest = usual;
  }

  int threshold() {
    return threshold;
  }

  /** A flood that comes back as soon as the rate does is held down twice as long each time. */
  void halve(long now) {
    if (edges.length % 2 == 0) {
      boolean relapse = edges.length > 0 && now - edges[edges.length - 1] < RELAPSE_NANOS;
      holdNanos = relapse ? Math.min(Long.MAX_VALUE / 2, 2 * holdNanos) : SHORTEST_HOLD_NANOS;
      addEdge(now);
    }
    loweredAt = now;
    threshold = Math.max(1, threshold / 2);
    lowest = Math.min(lowest, threshold);
  }

  boolean isLow() {
    return edges.length % 2 == 1;
  }

  /** Returns whether the rate went back up. */
  boolean recover(long now) {
    if (!isLow() || now - loweredAt < holdNanos || edges.length == 2 * MOST_STRETCHES - 1) {
      return false;
    }
    threshold = usual;
    addEdge(now);
    return true;
  }

  /** Makes room for new stretches. The last one stays, since it tells a relapse. */
  void forgetBefore(long time) {
    int first = 0;
    while (first + 2 < edges.length && edges[first + 1] - time < 0) {
      first += 2;
    }
    edges = Arrays.copyOfRange(edges, first, edges.length);
  }

  void describe(Description stream, long originNanos) {
    if (edges.length > 0) {
      StringBuilder stretches = new StringBuilder();
      for (int i = 0; i < edges.length; i++) {
        stretches.append(i > 0 && i % 2 == 0 ? "," : "");
        stretches.append(Math.max(0, edges[i] - originNanos)).append(i % 2 == 0 ? "-" : "");
      }
      stream.set(Attributes.THINNED, stretches.toString());
      stream.set(Attributes.SAMPLE_RATE, Double.toString(Sampling.rate(lowest)));
    }
  }

  private void addEdge(long now) {
    edges = Arrays.copyOf(edges, edges.length + 1);
    edges[edges.length - 1] = now;
  }
}
