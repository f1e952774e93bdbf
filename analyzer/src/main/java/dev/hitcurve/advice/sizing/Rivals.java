package dev.hitcurve.advice.sizing;

import dev.hitcurve.advice.basis.CacheModel;
import dev.hitcurve.advice.basis.Outlook;
import dev.hitcurve.replay.Sweep;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.support.Workers;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Other policies at the one size that a stream is advised to have.
 *
 * @param hitRates under the horizon, in the order to show them
 * @param replay of the recording, under the cache's own policy
 */
public record Rivals(Capacity size, Map<PolicySpec, Double> hitRates, Result replay) {
  private static final Set<String> CLASSIC = Set.of("lru", "fifo", "lfu", "belady");

  /** Those that were asked for, or else the classic ones among the sweeps. */
  public static Rivals at(
      Capacity size,
      CacheModel model,
      Outlook outlook,
      List<Sweep> sweeps,
      List<PolicySpec> asked,
      Prospect prospect,
      Workers workers) {
    List<PolicySpec> policies =
        sweeps.stream()
            .map(Sweep::policy)
            .filter(
                policy ->
                    asked.isEmpty() ? CLASSIC.contains(policy.label()) : asked.contains(policy))
            .toList();
    List<Double> rates =
        workers.map(
            "Comparing policies",
            policies,
            policy -> outlook.canTell(policy, size) ? outlook.hitRate(policy, size) : 1);
    // Each forecast has its own error, but no policy beats a cache without a limit.
    double most = prospect.longerBy() == null ? prospect.ceiling() : 1;
    Map<PolicySpec, Double> hitRates = new LinkedHashMap<>();
    for (int i = 0; i < policies.size(); i++) {
      hitRates.put(policies.get(i), Math.min(most, rates.get(i)));
    }
    return new Rivals(
        size, Collections.unmodifiableMap(hitRates), model.simulator.quickest(model.policy, size));
  }
}
