package dev.hitcurve.storage.cost;

/** Hears what a cache leaves for the store, request by request, once the warm-up is over. */
public interface Demand {
  /** How a lookup ended. A sequential miss continues the read before it, or was read ahead. */
  enum Outcome {
    HIT,
    SEQUENTIAL_MISS,
    RANDOM_MISS
  }

  /** The calls that follow belong to a request that came at this time. */
  default void request(double nanos) {}

  void lookup(long position, long bytes, Outcome outcome);

  /** The store reads so many units of this size. */
  default void read(double bytes, long random, long sequential) {}

  /** {@code deferred} writes come from a write-back cache, and no request waits for them. */
  default void write(double bytes, long random, long sequential, boolean deferred) {}
}
