package dev.hitcurve.cli.watch;

import dev.hitcurve.advice.AnalysisRequest;
import dev.hitcurve.advice.TraceAnalysis;
import dev.hitcurve.advice.chart.StreamCharts;
import dev.hitcurve.input.LoadOptions;
import dev.hitcurve.input.TraceLoader;
import dev.hitcurve.input.TraceSource;
import dev.hitcurve.model.Trace;
import dev.hitcurve.model.step.Spill;
import dev.hitcurve.report.AnalysisReport;
import dev.hitcurve.report.html.HtmlPage;
import dev.hitcurve.support.InputException;
import dev.hitcurve.support.Progress;
import dev.hitcurve.support.UsageException;
import dev.hitcurve.support.Workers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The HTML report of the recent window. It is made only when someone asks for it. */
public final class RecentPage {
  /** A page is served again for this many times as long as it took, so that reloads cost little. */
  private static final int FRESH_FOR = 3;

  /** The replays that go on meanwhile have the rest of the heap. */
  private static final int HEAP_SHARE = 5;

  private final Supplier<List<TraceSource>> windows;
  private final List<String> streams;
  private byte @Nullable [] html;
  private List<TraceSource> shown = List.of();
  private long staleAt;

  public RecentPage(Supplier<List<TraceSource>> windows, List<String> streams) {
    this.windows = windows;
    this.streams = streams;
  }

  synchronized byte[] html() {
    long began = System.nanoTime();
    List<TraceSource> latest = windows.get();
    if (html == null || (began - staleAt > 0 && !latest.equals(shown))) {
      html = make(latest).getBytes(StandardCharsets.UTF_8);
      shown = latest;
      staleAt = began + (1 + FRESH_FOR) * (System.nanoTime() - began);
    }
    return html;
  }

  private String make(List<TraceSource> sources) {
    var options =
        new LoadOptions(
            streams,
            LoadOptions.DEFAULT_PAGE_BYTES,
            1,
            LoadOptions.Window.WHOLE,
            stream -> true,
            false,
            LoadOptions.maxKeysForThisHeap() / HEAP_SHARE);
    List<TraceAnalysis> analyses = new ArrayList<>();
    List<StreamCharts> charts = new ArrayList<>();
    RuntimeException failure = new InputException("there is no trace");
    try (var workers = new Workers(1, Progress.SILENT)) {
      for (TraceSource source : sources) {
        try (var spill = new Spill(Runtime.getRuntime().maxMemory() / 4 / HEAP_SHARE)) {
          Trace trace = TraceLoader.load(source, options, spill);
          analyses.add(StreamCharts.analyze(trace, AnalysisRequest.DEFAULT, workers, charts));
        } catch (InputException | UsageException e) {
          failure = e; // Another JVM may have something to report.
        }
      }
    }
    if (analyses.isEmpty()) {
      throw failure;
    }
    var page = new StringBuilder();
    try {
      HtmlPage.write("analyze", new AnalysisReport(analyses), charts, page);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return page.toString();
  }
}
