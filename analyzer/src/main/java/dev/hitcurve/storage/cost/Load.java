package dev.hitcurve.storage.cost;

import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.storage.device.Store;
import java.util.List;

/**
 * What a cache of one size leaves for the store to do.
 *
 * @param missBytes the mean size of a miss
 */
public record Load(
    Result result,
    long bytes,
    long randomMisses,
    double missBytes,
    Transfers reads,
    Transfers writes) {

  /** So many requests to the store moved so many bytes. */
  public record Transfers(long requests, long bytes) {}

  /** {@code listeners} hear of each request on the way. */
  public static Load of(
      Workload workload, PolicySpec policy, Capacity capacity, List<? extends Demand> listeners) {
    return new RequestReplay(workload, listeners)
        .play(policy, workload.simulator().quickest(policy, capacity));
  }

  public long sequentialMisses() {
    return result.misses().total() - randomMisses;
  }

  /** The time that all misses take on an idle store. */
  public double waitNanos(Store store) {
    return randomMisses * store.randomNanos(missBytes)
        + sequentialMisses() * store.sequentialNanos(missBytes);
  }
}
