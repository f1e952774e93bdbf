package dev.hitcurve.replay;

import dev.hitcurve.input.KeySequence;
import dev.hitcurve.input.LoadOptions;
import dev.hitcurve.input.TraceLoader;
import dev.hitcurve.model.step.Spill;
import dev.hitcurve.replay.play.Conditions;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.support.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A short reference string, played slot by slot.
 *
 * @param names the keys as typed, by their number
 */
public record Explanation(
    List<String> names, List<SlotHistory> histories, List<Sweep.Anomaly> anomalies) {
  public static final int MAX_REFERENCES = 1000;
  public static final int MAX_SLOTS = 64;

  public static Explanation of(
      List<String> references, List<PolicySpec> policies, List<Integer> sizes) {
    if (references.isEmpty() || references.size() > MAX_REFERENCES) {
      throw new UsageException(
          "give from 1 to "
              + MAX_REFERENCES
              + " references, such as \"1 2 3 4 1 2 5\"; simulate takes longer traces");
    }
    if (sizes.stream().anyMatch(size -> size < 1 || size > MAX_SLOTS)) {
      throw new UsageException("--size must be from 1 to " + MAX_SLOTS + " slots");
    }
    List<String> names = references.stream().distinct().toList();
    var source =
        new KeySequence(
            "references", references.stream().map(name -> (long) names.indexOf(name)).toList());
    try (Spill spill = Spill.forThisHeap();
        var simulator =
            new Simulator(
                TraceLoader.load(source, LoadOptions.everything(), spill).streams().get(0),
                Conditions.AS_RECORDED)) {
      List<SlotHistory> histories = new ArrayList<>();
      List<Sweep.Anomaly> anomalies = new ArrayList<>();
      for (PolicySpec policy : policies) {
        sizes.forEach(size -> histories.add(SlotHistory.of(simulator, policy, size)));
        anomalies.addAll(anomaliesAround(simulator, policy, sizes));
      }
      return new Explanation(names, List.copyOf(histories), List.copyOf(anomalies));
    }
  }

  /** Looks one slot to either side too: the anomaly matters most to those who did not expect it. */
  private static List<Sweep.Anomaly> anomaliesAround(
      Simulator simulator, PolicySpec policy, List<Integer> sizes) {
    List<Result> results =
        sizes.stream()
            .flatMap(size -> Stream.of(size - 1, size, size + 1))
            .distinct()
            .sorted()
            .map(size -> simulator.replay(policy, Capacity.entries(size)))
            .toList();
    return new Sweep(policy, results).anomalies();
  }
}
