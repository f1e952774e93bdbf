package dev.hitcurve.replay;

import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.support.Workers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;

/** The results of one policy at several sizes. */
public record Sweep(PolicySpec policy, List<Result> results) {
  /** From this many sizes on, LRU's whole curve takes less time than a replay for each. */
  private static final int SIZES_WORTH_A_CURVE = 3;

  /** Bélády's anomaly: a larger cache that missed more often than a smaller one. */
  public record Anomaly(String policy, Result smaller, Result larger) {}

  /** Replays every policy at every capacity. */
  public static List<Sweep> of(
      Simulator simulator, List<PolicySpec> policies, List<Capacity> capacities, Workers workers) {
    boolean curveWanted = capacities.size() >= SIZES_WORTH_A_CURVE;
    // Size by size, so that threads do not queue behind one policy's shared preparation.
    List<Supplier<Result>> runs = new ArrayList<>();
    for (Capacity capacity : capacities) {
      for (PolicySpec policy : policies) {
        runs.add(
            curveWanted && simulator.hasCurve(policy, capacity)
                ? () -> simulator.fromCurve(capacity)
                : () -> simulator.replay(policy, capacity));
      }
    }
    List<Result> results = workers.map("Replaying", runs, Supplier::get);
    List<Sweep> sweeps = new ArrayList<>();
    for (int policy = 0; policy < policies.size(); policy++) {
      List<Result> ofPolicy = new ArrayList<>();
      for (int at = policy; at < results.size(); at += policies.size()) {
        ofPolicy.add(results.get(at));
      }
      sweeps.add(new Sweep(policies.get(policy), List.copyOf(ofPolicy)));
    }
    return List.copyOf(sweeps);
  }

  /** Each exact result that a smaller cache beats, with the best such cache. */
  public List<Anomaly> anomalies() {
    List<Result> exact = results.stream().filter(result -> result.accuracy().isExact()).toList();
    List<Anomaly> anomalies = new ArrayList<>();
    for (Result larger : exact) {
      exact.stream()
          .filter(other -> other.capacity().weighted() == larger.capacity().weighted())
          .filter(other -> other.capacity().limit() < larger.capacity().limit())
          .filter(other -> other.hits() > larger.hits())
          .max(Comparator.comparingLong(Result::hits))
          .ifPresent(smaller -> anomalies.add(new Anomaly(policy.label(), smaller, larger)));
    }
    return anomalies;
  }
}
