package dev.hitcurve.advice.chart;

import dev.hitcurve.advice.AnalysisRequest;
import dev.hitcurve.advice.StreamAnalysis;
import dev.hitcurve.advice.TraceAnalysis;
import dev.hitcurve.model.References;
import dev.hitcurve.model.StreamKind;
import dev.hitcurve.model.Trace;
import dev.hitcurve.replay.Simulator;
import dev.hitcurve.support.Workers;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the charts of one stream show, beyond its analysis.
 *
 * @param reuseTimes in the unit of the analysis; null if no key was used twice
 * @param missCosts in nanoseconds; null if none were recorded
 * @param heatMaps empty unless the stream holds pages
 */
public record StreamCharts(
    PolicyCurves curves,
    Timeline timeline,
    Popularity popularity,
    @Nullable Distribution reuseTimes,
    @Nullable Distribution missCosts,
    List<HeatMap> heatMaps) {

  private static final int MOST_HEAT_MAPS = 60;

  /**
   * Heat maps are the bulk of a page, so with many traces each keeps only that of all its files.
   */
  public static List<StreamCharts> forOnePage(List<StreamCharts> streams) {
    int maps = streams.stream().mapToInt(stream -> stream.heatMaps.size()).sum();
    return maps <= MOST_HEAT_MAPS
        ? streams
        : streams.stream().map(StreamCharts::withOneHeatMap).toList();
  }

  private StreamCharts withOneHeatMap() {
    return new StreamCharts(
        curves, timeline, popularity, reuseTimes, missCosts, heatMaps.stream().limit(1).toList());
  }

  /** Analyzes a trace, and adds the charts that its page needs, in the order of its streams. */
  public static TraceAnalysis analyze(
      Trace trace, AnalysisRequest request, Workers workers, List<StreamCharts> charts) {
    IdentityHashMap<StreamAnalysis, StreamCharts> drawn = new IdentityHashMap<>();
    TraceAnalysis analysis =
        TraceAnalysis.of(
            trace,
            request,
            workers,
            (model, stream) -> drawn.put(stream, of(trace, model.simulator, stream, workers)));
    analysis.streams().stream().map(drawn::get).filter(Objects::nonNull).forEach(charts::add);
    return analysis;
  }

  /** {@code simulator} is the one that the analysis came from. */
  public static StreamCharts of(
      Trace trace, Simulator simulator, StreamAnalysis analysis, Workers workers) {
    References stream = simulator.stream();
    Windows windows = Windows.of(stream);
    return new StreamCharts(
        PolicyCurves.of(simulator, analysis, workers),
        Timeline.of(simulator, analysis, windows, workers),
        Popularity.of(stream),
        Distribution.of(analysis.reuseTimes().waits()),
        Optional.ofNullable(analysis.costs().recordedMisses()).map(Distribution::of).orElse(null),
        stream.kind() == StreamKind.PAGES
            ? HeatMap.of(stream, trace.descriptions(), windows)
            : List.of());
  }
}
