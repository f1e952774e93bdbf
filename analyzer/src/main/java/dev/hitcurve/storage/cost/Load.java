package dev.hitcurve.storage.cost;

import dev.hitcurve.model.step.Step;
import dev.hitcurve.replay.Simulator;
import dev.hitcurve.replay.cache.Traffic;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.result.MissObserver;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.storage.device.AccessTime;
import dev.hitcurve.storage.device.Device;
import dev.hitcurve.storage.device.Store;

/**
 * What a cache of one size leaves for the store to do.
 *
 * @param missBytes the mean size of a miss
 */
public record Load(Result result, long bytes, long randomMisses, double missBytes) {
  public static Load of(Workload workload, PolicySpec policy, Capacity capacity) {
    Simulator simulator = workload.simulator();
    Result result =
        simulator.hasCurve(policy, capacity)
                && !Runs.areVisibleIn(workload.stream())
                && !workload.stream().sample().isPartial()
            ? simulator.fromCurve(capacity)
            : simulator.replay(policy, capacity);
    long misses = result.misses().total();
    Traffic traffic = result.traffic();
    Result.Bytes bytes = result.bytes();
    return new Load(
        result,
        workload.bytes(capacity),
        traffic != null
            ? traffic.randomMisses()
            : misses - sequentialMisses(simulator, policy, capacity),
        bytes == null || misses == 0
            ? workload.entryBytes()
            : Math.max(1, (double) bytes.missed() / misses));
  }

  public long sequentialMisses() {
    return result.misses().total() - randomMisses;
  }

  public AccessTime accessTime(Device ram, Store store, double entryBytes) {
    double hit = ram.accessNanos(entryBytes);
    return AccessTime.of(
        new AccessTime.Share(result.hits(), hit),
        new AccessTime.Share(sequentialMisses(), hit + store.sequentialNanos(missBytes)),
        new AccessTime.Share(randomMisses, hit + store.randomNanos(missBytes)));
  }

  /** The time that all misses take. */
  public double waitNanos(Store store) {
    return randomMisses * store.randomNanos(missBytes)
        + sequentialMisses() * store.sequentialNanos(missBytes);
  }

  /** With writes and wasted read-ahead where the policy models them. */
  public double busySeconds(Store store) {
    Traffic traffic = result.traffic();
    if (traffic == null) {
      return store.busySeconds(missBytes, (double) randomMisses, 0, (double) sequentialMisses());
    }
    long random = traffic.randomReads() + traffic.writeRequests();
    return store.busySeconds(
        missBytes,
        (double) traffic.randomReads(),
        (double) traffic.writeRequests(),
        (double) (traffic.pagesRead() + traffic.pagesWritten() - random));
  }

  private static long sequentialMisses(Simulator simulator, PolicySpec policy, Capacity capacity) {
    long[] sequential = {0};
    if (Runs.areVisibleIn(simulator.stream())) {
      var runs = new Runs(simulator.stream());
      simulator.observe(
          policy,
          capacity,
          (block, lookups, misses) ->
              MissObserver.forEachStep(
                  block,
                  misses,
                  i -> sequential[0] += runs.continuedBy(Step.key(block.steps()[i])) ? 1 : 0));
    }
    return sequential[0];
  }
}
