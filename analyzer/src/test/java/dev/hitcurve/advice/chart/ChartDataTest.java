package dev.hitcurve.advice.chart;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.advice.AnalysisRequest;
import dev.hitcurve.advice.TraceAnalysis;
import dev.hitcurve.input.LoadOptions;
import dev.hitcurve.input.TraceLoader;
import dev.hitcurve.input.TraceSource;
import dev.hitcurve.model.Trace;
import dev.hitcurve.model.step.Spill;
import dev.hitcurve.replay.result.Misses;
import dev.hitcurve.support.Progress;
import dev.hitcurve.support.Workers;
import dev.hitcurve.testing.FileScript;
import dev.hitcurve.testing.Script;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Outcome;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.HdrHistogram.Histogram;
import org.junit.jupiter.api.Test;

class ChartDataTest {
  private static StreamCharts chartsOf(TraceSource source) {
    try (var workers = new Workers(2, Progress.SILENT);
        Spill spill = Spill.forThisHeap()) {
      Trace trace = TraceLoader.load(source, LoadOptions.everything(), spill);
      List<StreamCharts> charts = new ArrayList<>();
      TraceAnalysis.of(
          trace,
          AnalysisRequest.DEFAULT,
          workers,
          (model, stream) -> charts.add(StreamCharts.of(trace, model.simulator, stream, workers)));
      return charts.get(0);
    }
  }

  /** Four keys in a loop, 25 lookups a second, and after five seconds four others. */
  private static Script twoPhases() {
    Script script = new Script().with(Attributes.MAXIMUM_SIZE, 3).with(Attributes.POLICY, "lru");
    for (int i = 0; i < 250; i++) {
      script.at(i * 40_000_000L).get(i % 4 + (i < 125 ? 0 : 4));
    }
    return script;
  }

  @Test
  void theTimelineShowsAShiftOfTheWorkingSet() {
    Timeline timeline = chartsOf(twoPhases()).timeline();
    assertThat(timeline.keysInWindow()).hasSize(10).containsOnly(4L);
    assertThat(timeline.keysSoFar()).containsExactly(4L, 4L, 4L, 4L, 4L, 8L, 8L, 8L, 8L, 8L);
    assertThat(timeline.hitRates().get("today")).containsOnly(0.0);
    assertThat(timeline.hitRates().get("ideal"))
        .containsExactly(0.84, 1.0, 1.0, 1.0, 1.0, 0.84, 1.0, 1.0, 1.0, 1.0);
    assertThat(timeline.hitRates()).doesNotContainKey("observed");
  }

  @Test
  void theObservedLineIsWhatTheApplicationSaw() {
    var script = new Script();
    for (int i = 0; i < 100; i++) {
      Outcome outcome = i % 10 <= i / 10 ? Outcome.MISS : Outcome.HIT;
      script.at(i).saw(outcome, 7);
    }
    assertThat(chartsOf(script).timeline().hitRates().get("observed"))
        .containsExactly(0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3, 0.2, 0.1, 0.0);
  }

  @Test
  void aCoarseClockGetsAWindowForEachTick() {
    var script = new Script();
    for (int second = 0; second < 3; second++) {
      script.at(second * 1_000_000_000L).get(LongStream.range(0, 1000).map(i -> i % 5).toArray());
    }
    Timeline timeline = chartsOf(script).timeline();
    assertThat(timeline.width()).isEqualTo(1e9);
    assertThat(timeline.keysInWindow()).containsExactly(5L, 5L, 5L);
  }

  @Test
  void aLoopHasACliffAtItsLength() {
    PolicyCurves curves = chartsOf(twoPhases()).curves();
    assertThat(curves.sizes()).containsExactly(1L, 2L, 3L, 4L, 5L, 6L, 8L);
    assertThat(curves.policies().get(0).hits()).containsExactly(0L, 0L, 0L, 242L, 242L, 242L, 242L);
    assertThat(curves.misses().get(2)).isEqualTo(new Misses(8, 242, 0, 0, 0));
  }

  @Test
  void popularityRanksKeysByLookupsAlone() {
    Popularity popularity =
        chartsOf(Script.lookups(5, 9, 9, 2, 9, 2, 9, 3).call(Op.PUT, 4)).popularity();
    assertThat(popularity.ranks()).containsExactly(1L, 2L, 3L, 4L);
    assertThat(popularity.lookups()).containsExactly(4L, 2L, 1L, 1L);
    assertThat(popularity.shares()).containsExactly(0.5f, 0.75f, 0.875f, 1f);
    assertThat(popularity.usedOnce()).isEqualTo(0.5);
  }

  @Test
  void aBinHoldsItsLowerEdge() {
    var histogram = new Histogram(3);
    LongStream.of(0, 10, 15, 16, 99).forEach(histogram::recordValue);
    assertThat(Distribution.of(histogram))
        .isEqualTo(
            new Distribution(
                List.of(10.0, 16.0, 25.0, 40.0, 63.0, 100.0), List.of(2L, 1L, 0L, 0L, 1L), 1));
  }

  @Test
  void aScanIsTheHeatMapsDiagonal() {
    FileScript script = FileScript.ofPages(10);
    for (int page = 0; page < 10; page++) {
      script.at(page * 1000L).read(0, (long) page * FileScript.PAGE, FileScript.PAGE);
    }
    List<HeatMap> maps = chartsOf(script).heatMaps();
    assertThat(maps).extracting(HeatMap::path).containsExactly("/data/file");
    assertThat(maps.get(0).rowBytes()).isEqualTo(FileScript.PAGE);
    for (int page = 0; page < 10; page++) {
      List<Long> expected = new ArrayList<>(Collections.nCopies(10, 0L));
      expected.set(page, 1L);
      assertThat(maps.get(0).rows().get(page)).isEqualTo(expected);
    }
  }

  @Test
  void theDataIsBoundedHoweverManyReadsAndFilesThereAre() {
    var script = new FileScript();
    IntStream.range(0, 40).forEach(file -> script.file("/data/" + file, 1L << 40));
    for (int i = 0; i < 30_000; i++) {
      script.at(i * 1000L).read(i % 40, (long) (i % 997) << 30, 1);
    }
    StreamCharts charts = chartsOf(script);
    assertThat(charts.timeline().keysSoFar()).hasSize(100);
    assertThat(charts.popularity().ranks()).hasSizeLessThan(50);
    assertThat(charts.heatMaps())
        .hasSize(6)
        .allSatisfy(map -> assertThat(map.rows()).hasSizeBetween(24, 48));
    assertThat(
            charts.heatMaps().get(0).rows().stream().flatMap(List::stream).mapToLong(n -> n).sum())
        .isEqualTo(30_000);
    assertThat(StreamCharts.forOnePage(Collections.nCopies(10, charts))).containsOnly(charts);
    assertThat(StreamCharts.forOnePage(Collections.nCopies(11, charts)))
        .flatMap(StreamCharts::heatMaps)
        .hasSize(11)
        .containsOnly(charts.heatMaps().get(0));
  }
}
