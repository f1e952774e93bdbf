package dev.hitcurve.cli.option;

import dev.hitcurve.advice.AnalysisRequest;
import dev.hitcurve.advice.TraceAnalysis;
import dev.hitcurve.advice.chart.StreamCharts;
import dev.hitcurve.advice.fleet.SharedCache;
import dev.hitcurve.cli.console.Console;
import dev.hitcurve.input.LoadOptions;
import dev.hitcurve.input.TraceLoader;
import dev.hitcurve.input.TraceSource;
import dev.hitcurve.model.FileTotals;
import dev.hitcurve.model.Trace;
import dev.hitcurve.model.step.Spill;
import dev.hitcurve.report.AnalysisReport;
import dev.hitcurve.report.FileTotalsReport;
import dev.hitcurve.report.brief.Brevity;
import dev.hitcurve.report.wording.StreamPhrases;
import dev.hitcurve.support.UsageException;
import dev.hitcurve.support.Workers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that ends in an analysis, and that analysis. */
public final class AnalysisOptions {
  @Option(
      names = "--full",
      description =
          "Print the details: each policy at each size, miss counts, reuse times and costs.")
  private boolean full;

  @Mixin public final GoalOptions goal = new GoalOptions();
  @Mixin private final BudgetOptions budget = new BudgetOptions();

  @Option(
      names = "--shared",
      description =
          "Also merge the traces by time, and say what one cache for all their JVMs would achieve. They need the same salt.")
  private boolean shared;

  @Mixin private final SweepOptions sweep = new SweepOptions();
  @Mixin public final LoadingOptions loading = new LoadingOptions();
  @Mixin private final ReplayOptions replay = new ReplayOptions();
  @Mixin private final DeviceOptions devices = new DeviceOptions();
  @Mixin public final OutputOptions output = new OutputOptions();

  /** Finds wrong usage now, before an application has run for an hour. */
  public void check(Console console, List<String> traces, @Nullable Path recording) {
    request();
    loading.toLoadOptions(true, sweep.sizes());
    replay.workers(console).close();
    output.check(devices.inputsWith(traces), recording);
  }

  /** Analyzes what was just recorded. Returns the exit code. */
  public int analyzeRecording(Console console, List<TraceSource> sources) {
    output.writeHtmlBeside(Path.of(sources.get(0).name()));
    return analyze(console, sources, commandToAnalyze(sources));
  }

  /** Returns the exit code. */
  public int analyze(Console console, List<TraceSource> sources) {
    return analyze(console, sources, null);
  }

  private String commandToAnalyze(List<TraceSource> sources) {
    Path here = Path.of("").toAbsolutePath();
    var command = new StringJoiner(" ").add("hitcurve analyze");
    for (TraceSource source : sources) {
      Path trace = Path.of(source.name()).toAbsolutePath();
      String name = (trace.startsWith(here) ? here.relativize(trace) : trace).toString();
      name = name.startsWith("-") ? "./" + name : name;
      command.add(name.matches("[\\w./-]+") ? name : "'" + name.replace("'", "'\\''") + "'");
    }
    Optional.ofNullable(goal.horizon())
        .ifPresent(horizon -> command.add("--horizon " + StreamPhrases.label(horizon)));
    return command.toString();
  }

  private int analyze(Console console, List<TraceSource> sources, @Nullable String again) {
    if (shared && sources.size() < 2) {
      throw new UsageException("--shared needs the traces of two or more JVMs");
    }
    LoadOptions asked = loading.toLoadOptions(true, List.of());
    LoadOptions options = request().usesObjectSizes() ? asked.withSizes() : asked;
    List<TraceAnalysis> analyses = new ArrayList<>();
    List<StreamCharts> charts = new ArrayList<>();
    List<SharedCache> sharedCaches = List.of();
    try (Workers workers = replay.workers(console)) {
      if (shared) {
        try (Spill spill = Spill.forThisHeap()) {
          List<Trace> traces = SharedCache.loadAll(sources, options, spill);
          traces.forEach(trace -> analyses.add(analyze(trace, workers, charts)));
          sharedCaches = SharedCache.of(traces, request(), workers);
        }
      }
      for (TraceSource source : sources.subList(analyses.size(), sources.size())) {
        try (Spill spill = Spill.forThisHeap()) {
          Trace trace = TraceLoader.load(source, options, spill);
          List<FileTotals> totals = FileTotals.in(trace.descriptions());
          if (sources.size() == 1 && !totals.isEmpty()) {
            output.write(console, new FileTotalsReport(totals, trace.warnings()));
            return GoalOptions.exitCode(console, goal.checkWithoutStreams(trace.name()));
          }
          analyses.add(analyze(trace, workers, charts));
        }
      }
    }
    Brevity brevity = full || loading.namesStreams() ? null : Brevity.of(request(), again);
    var report = new AnalysisReport(analyses, sharedCaches, goal.check(analyses), brevity);
    output.write(console, report, charts);
    return GoalOptions.exitCode(console, report.requirements());
  }

  private TraceAnalysis analyze(Trace trace, Workers workers, List<StreamCharts> charts) {
    return output.wantsHtml()
        ? StreamCharts.analyze(trace, request(), workers, charts)
        : TraceAnalysis.of(trace, request(), workers);
  }

  public AnalysisRequest request() {
    return new AnalysisRequest(
        goal.goal(),
        goal.horizon(),
        sweep.policies(),
        sweep.sizes(),
        replay.conditions(),
        devices.hardware(),
        budget.costs(),
        budget.bytes());
  }
}
