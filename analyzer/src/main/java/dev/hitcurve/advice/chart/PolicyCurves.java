package dev.hitcurve.advice.chart;

import com.google.common.collect.Streams;
import dev.hitcurve.advice.StreamAnalysis;
import dev.hitcurve.advice.basis.Advice;
import dev.hitcurve.advice.basis.Horizon;
import dev.hitcurve.advice.basis.Point;
import dev.hitcurve.advice.sizing.Landmarks;
import dev.hitcurve.model.StreamKind;
import dev.hitcurve.replay.Simulator;
import dev.hitcurve.replay.SizeGrid;
import dev.hitcurve.replay.Sweep;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.result.Accuracy;
import dev.hitcurve.replay.result.Misses;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.support.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Each policy at the sizes of the analysis and at round sizes between them. Every point is a
 * replay, so the page never has to interpolate a figure.
 *
 * @param policies the cache's own first
 * @param misses those of the cache's own policy at each size
 */
public record PolicyCurves(
    String unit, List<Long> sizes, long references, List<Curve> policies, List<Misses> misses) {
  /** Longer streams get fewer sizes, because each is a replay of every policy. */
  private static final long SHORT_STREAM = 100_000;

  private static final long LONG_STREAM = 20_000_000;

  /**
   * One policy at each size.
   *
   * @param accuracy the {@link Accuracy#label} of each point; empty if all are exact
   * @param errorBands likewise
   */
  public record Curve(
      String policy, List<Long> hits, List<String> accuracy, List<Double> errorBands) {
    static Curve of(PolicySpec policy, List<Result> results) {
      boolean exact = results.stream().allMatch(result -> result.accuracy().isExact());
      List<Accuracy> accuracies =
          exact ? List.of() : results.stream().map(Result::accuracy).toList();
      return new Curve(
          policy.label(),
          results.stream().map(Result::hits).toList(),
          accuracies.stream().map(Accuracy::label).toList(),
          accuracies.stream().map(Accuracy::errorBand).toList());
    }
  }

  static PolicyCurves of(Simulator simulator, StreamAnalysis analysis, Workers workers) {
    boolean weighted = analysis.stream().description().isWeighed();
    List<Capacity> sizes = sizes(simulator, analysis, weighted);
    List<PolicySpec> policies = analysis.sweeps().stream().map(Sweep::policy).toList();
    List<Sweep> sweeps = Sweep.of(simulator, policies, sizes, workers);
    List<Result> own = sweeps.get(0).results();
    return new PolicyCurves(
        analysis.stream().unit(sizes.get(0)).label(),
        own.stream().map(result -> result.capacity().limit()).toList(),
        own.get(0).references(),
        sweeps.stream().map(sweep -> Curve.of(sweep.policy(), sweep.results())).toList(),
        own.stream().map(Result::misses).toList());
  }

  private static List<Capacity> sizes(
      Simulator simulator, StreamAnalysis analysis, boolean weighted) {
    var limits = new TreeSet<Long>();
    SizeGrid.of(simulator, weighted).forEach(size -> limits.add(size.limit()));
    namedSizes(analysis)
        .filter(size -> size.weighted() == weighted && size.limit() > 0)
        .forEach(size -> limits.add(size.limit()));
    long smallest = limits.first();
    long everything = simulator.everything(weighted).limit();
    boolean pages = simulator.stream().kind() == StreamKind.PAGES;
    double[] steps = stepsPerRound(pages, simulator.stream().steps().count());
    for (double round = 1; round < everything; round *= pages ? 2 : 10) {
      for (double step : steps) {
        long size = Math.round(round * step);
        if (size > smallest && size < everything) {
          limits.add(size);
        }
      }
    }
    int ways = Math.max(1, simulator.conditions().ways());
    return limits.stream()
        .map(limit -> limit <= ways ? limit : limit / ways * ways)
        .distinct()
        .map(limit -> new Capacity(limit, weighted))
        .toList();
  }

  /** Those in the analysis's table, its landmarks and its advice. */
  private static Stream<Capacity> namedSizes(StreamAnalysis analysis) {
    Landmarks landmarks = analysis.landmarks();
    List<@Nullable Point> points =
        new ArrayList<>(
            Arrays.asList(landmarks.knee(), landmarks.leastMemory(), landmarks.nearCeiling()));
    landmarks.cliffs().forEach(cliff -> Collections.addAll(points, cliff.foot(), cliff.top()));
    return Streams.concat(
        analysis.sweeps().get(0).results().stream().map(Result::capacity),
        points.stream().filter(Objects::nonNull).map(Point::capacity),
        analysis.advice().stream()
            .map(Advice::size)
            .filter(Objects::nonNull)
            .filter(size -> analysis.answer().horizon() == Horizon.RECORDING));
  }

  /** A round is a doubling for pages, and else a power of ten. */
  private static double[] stepsPerRound(boolean pages, long length) {
    if (length > LONG_STREAM) {
      return new double[0];
    }
    if (length > SHORT_STREAM) {
      return pages ? new double[] {1, 1.5} : new double[] {1, 1.5, 2, 3, 5, 7};
    }
    return pages ? new double[] {1, 1.25, 1.5} : new double[] {1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8};
  }
}
