package dev.hitcurve.advice.chart;

import dev.hitcurve.advice.StreamAnalysis;
import dev.hitcurve.model.References;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.replay.Simulator;
import dev.hitcurve.support.Workers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Hit rate and working set, window by window. For a sample they are scaled to the whole stream.
 *
 * @param unit what {@code start} and {@code width} count: nanoseconds or references
 * @param hitRates by {@link Scenario}; null in a window without lookups
 * @param keysInWindow the distinct keys that were looked up in each window
 * @param keysSoFar the distinct keys that were looked up or stored until its end
 */
public record Timeline(
    String unit,
    long start,
    double width,
    Map<String, List<@Nullable Double>> hitRates,
    List<Long> keysInWindow,
    List<Long> keysSoFar) {

  static Timeline of(
      Simulator simulator, StreamAnalysis analysis, Windows windows, Workers workers) {
    References stream = simulator.stream();
    List<Scenario> scenarios = Scenario.of(simulator, analysis);
    List<List<@Nullable Double>> lines =
        workers.map(
            "Charting",
            scenarios,
            scenario -> WindowCounter.hitRates(scenario, windows, stream.sample().isPartial()));
    Map<String, List<@Nullable Double>> hitRates = new LinkedHashMap<>();
    for (int i = 0; i < lines.size(); i++) {
      hitRates.put(scenarios.get(i).name(), lines.get(i));
    }
    long[] inWindow = new long[windows.count()];
    long[] soFar = new long[windows.count()];
    countKeys(stream, windows, inWindow, soFar);
    double lookupsPerStep = (double) stream.sample().lookups() / (double) stream.steps().count();
    return new Timeline(
        windows.inNanos() ? "nanoseconds" : "references",
        windows.start(),
        windows.inNanos() ? windows.width() : windows.width() * lookupsPerStep,
        hitRates,
        inWholeStream(stream, LongStream.of(inWindow)),
        inWholeStream(stream, LongStream.of(soFar)));
  }

  /** Scales counts of keys up from a sample. */
  static List<Long> inWholeStream(References stream, LongStream keys) {
    double scale = (double) stream.distinct() / stream.keys().count();
    return keys.mapToObj(count -> Math.round((double) count * scale)).toList();
  }

  private static void countKeys(References stream, Windows windows, long[] inWindow, long[] soFar) {
    var seen = new BitSet();
    int[] windowAfterLastLookup = new int[stream.keys().count()];
    for (Steps.Block block = stream.steps().blocks(); block.next(); ) {
      for (int i = 0; i < block.length(); i++) {
        int step = block.steps()[i];
        int key = Step.key(step);
        int window = windows.holding(block, i);
        soFar[window] += seen.get(key) ? 0 : 1;
        seen.set(key);
        if (Step.isLookup(step) && windowAfterLastLookup[key] <= window) {
          inWindow[window]++;
          windowAfterLastLookup[key] = window + 1;
        }
      }
    }
    Arrays.parallelPrefix(soFar, Long::sum);
  }
}
