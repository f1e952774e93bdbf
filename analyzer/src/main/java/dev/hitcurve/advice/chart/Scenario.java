package dev.hitcurve.advice.chart;

import dev.hitcurve.advice.StreamAnalysis;
import dev.hitcurve.advice.sizing.OperatingPoint;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.replay.Simulator;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.result.MissObserver;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One line of the chart of hit rate over time.
 *
 * @param hitRate the analysis's figure for the whole stream
 * @param replay shows an observer the lookups and misses
 */
record Scenario(String name, double hitRate, Consumer<MissObserver> replay) {
  static List<Scenario> of(Simulator simulator, StreamAnalysis analysis) {
    List<Scenario> scenarios = new ArrayList<>();
    Double observed = analysis.observedHitRate();
    if (observed != null) {
      scenarios.add(
          new Scenario(
              "observed", observed, observer -> simulator.observeCeiling(asObserved(observer))));
    }
    at("today", analysis.today(), simulator, analysis.policy()).ifPresent(scenarios::add);
    at("ideal", analysis.startsWarm() ? null : analysis.ideal(), simulator, analysis.policy())
        .ifPresent(scenarios::add);
    scenarios.add(new Scenario("ceiling", analysis.ceiling().hitRate(), simulator::observeCeiling));
    return scenarios;
  }

  private static Optional<Scenario> at(
      String name, @Nullable OperatingPoint point, Simulator simulator, PolicySpec policy) {
    return Optional.ofNullable(point)
        .map(OperatingPoint::result)
        .filter(result -> result.capacity().limit() > 0)
        .map(
            result ->
                new Scenario(
                    name,
                    result.hitRate(),
                    observer -> simulator.observe(policy, result.capacity(), observer)));
  }

  /** Shows the observer the misses that the application saw, in place of the replay's. */
  private static MissObserver asObserved(MissObserver observer) {
    return (block, lookups, replayed) -> {
      long[] seen = new long[lookups.length];
      MissObserver.forEachStep(
          block,
          lookups,
          i -> seen[i / Long.SIZE] |= Step.action(block.steps()[i]) == Step.LOOKUP ? 0 : 1L << i);
      observer.played(block, lookups, seen);
    };
  }
}
