package dev.hitcurve.cli.command;

import dev.hitcurve.advice.AnalysisRequest;
import dev.hitcurve.advice.TraceAnalysis;
import dev.hitcurve.advice.basis.Costs;
import dev.hitcurve.advice.fleet.Comparison;
import dev.hitcurve.cli.console.Console;
import dev.hitcurve.cli.option.GoalOptions;
import dev.hitcurve.cli.option.LoadingOptions;
import dev.hitcurve.cli.option.MainOptions;
import dev.hitcurve.cli.option.OutputOptions;
import dev.hitcurve.cli.option.ReplayOptions;
import dev.hitcurve.cli.option.SourceOptions;
import dev.hitcurve.input.TraceLoader;
import dev.hitcurve.model.Trace;
import dev.hitcurve.model.step.Spill;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.report.ComparisonReport;
import dev.hitcurve.report.RequirementsReport;
import dev.hitcurve.storage.device.Hardware;
import dev.hitcurve.support.UsageException;
import dev.hitcurve.support.Workers;
import java.util.List;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "compare",
    description =
        "Show what changed for each cache between two traces. --require applies to AFTER.",
    footer = "%nExample:  hitcurve compare before.hct after.hct")
@MainOptions({"--full", "--stream", "--require"})
public final class CompareCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "BEFORE", description = "The trace from before the change.")
  private String before = "";

  @Parameters(index = "1", paramLabel = "AFTER", description = "The trace from after it.")
  private String after = "";

  @Option(
      names = "--full",
      description = "Print the figures of every stream, not only of the first that changed.")
  private boolean full;

  @Mixin private final GoalOptions goal = new GoalOptions();
  @Mixin private final SourceOptions source = new SourceOptions();
  @Mixin private final LoadingOptions loading = new LoadingOptions();
  @Mixin private final ReplayOptions replay = new ReplayOptions();
  @Mixin private final OutputOptions output = new OutputOptions();

  @Override
  int run(Console console) {
    if (before.equals("-") && after.equals("-")) {
      throw new UsageException("only one of the traces can be standard input");
    }
    output.check(List.of(before, after));
    var request =
        new AnalysisRequest(
            goal.goal(),
            goal.horizon(),
            List.of(PolicySpec.LRU),
            List.of(),
            replay.conditions(),
            Hardware.DEFAULT,
            Costs.Given.NONE,
            null);
    Comparison comparison;
    try (Workers workers = replay.workers(console)) {
      TraceAnalysis later =
          withTrace(console, after, trace -> TraceAnalysis.of(trace, request, workers));
      comparison =
          withTrace(console, before, trace -> Comparison.of(trace, later, request, workers));
    }
    RequirementsReport requirements = goal.check(List.of(comparison.after()));
    output.write(
        console, new ComparisonReport(comparison, requirements, full || loading.namesStreams()));
    return GoalOptions.exitCode(console, requirements);
  }

  private <T> T withTrace(Console console, String name, Function<Trace, T> work) {
    try (Spill spill = Spill.forThisHeap()) {
      return work.apply(
          TraceLoader.load(
              source.open(name, console), loading.toLoadOptions(true, List.of()), spill));
    }
  }
}
