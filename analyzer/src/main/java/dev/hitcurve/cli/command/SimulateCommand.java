package dev.hitcurve.cli.command;

import dev.hitcurve.cli.console.Console;
import dev.hitcurve.cli.console.ExitCodes;
import dev.hitcurve.cli.option.LoadingOptions;
import dev.hitcurve.cli.option.MainOptions;
import dev.hitcurve.cli.option.OutputOptions;
import dev.hitcurve.cli.option.ReplayOptions;
import dev.hitcurve.cli.option.SourceOptions;
import dev.hitcurve.cli.option.SweepOptions;
import dev.hitcurve.input.LoadOptions;
import dev.hitcurve.input.TraceLoader;
import dev.hitcurve.input.TraceSource;
import dev.hitcurve.library.Policies;
import dev.hitcurve.model.Trace;
import dev.hitcurve.model.step.Spill;
import dev.hitcurve.replay.Simulation;
import dev.hitcurve.replay.play.Conditions;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.report.SimulationReport;
import dev.hitcurve.support.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "simulate",
    description = "Replay a trace through chosen policies at chosen sizes.",
    footer =
        "%nExample:  hitcurve simulate app.hct --policy lru,belady --size 1000,64MiB,10%% --csv -")
@MainOptions({"--policy", "--size", "--stream", "--csv"})
public final class SimulateCommand extends Subcommand {
  private static final String DEFAULT_POLICIES = "lru,fifo,lfu,belady";

  @Parameters(paramLabel = "TRACE", description = "Trace files or folders; - is standard input.")
  private List<String> traces = new ArrayList<>();

  @Mixin private final SweepOptions sweep = new SweepOptions();
  @Mixin private final SourceOptions source = new SourceOptions();
  @Mixin private final LoadingOptions loading = new LoadingOptions();
  @Mixin private final ReplayOptions replay = new ReplayOptions();
  @Mixin private final OutputOptions output = new OutputOptions();

  @Override
  int run(Console console) {
    List<String> names = output.inputsAmong(traces, "TRACE");
    output.check(names);
    List<PolicySpec> policies =
        sweep.policies().isEmpty()
            ? Stream.of(DEFAULT_POLICIES.split(",")).map(Policies::parse).toList()
            : sweep.policies();
    Conditions conditions = replay.conditions();
    LoadOptions options = loading.toLoadOptions(replay.needsTimes(), sweep.sizes());
    List<Simulation> simulations = new ArrayList<>();
    try (Workers workers = replay.workers(console)) {
      for (TraceSource each : source.recordings(console).all(names)) {
        try (Spill spill = Spill.forThisHeap()) {
          Trace trace = TraceLoader.load(each, options, spill);
          simulations.add(Simulation.of(trace, policies, sweep.sizes(), conditions, workers));
        }
      }
    }
    output.write(console, new SimulationReport(simulations));
    return ExitCodes.SUCCESS;
  }
}
