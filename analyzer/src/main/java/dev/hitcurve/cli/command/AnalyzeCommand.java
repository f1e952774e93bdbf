package dev.hitcurve.cli.command;

import dev.hitcurve.cli.console.Console;
import dev.hitcurve.cli.option.AnalysisOptions;
import dev.hitcurve.cli.option.MainOptions;
import dev.hitcurve.cli.option.SourceOptions;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "analyze",
    description = "Say how big each cache in a trace should be, and why its misses happen.",
    footer = "%nExample:  hitcurve analyze app.hct --target 0.95")
@MainOptions({"--full", "--stream", "--target", "--budget", "--size", "--html"})
public final class AnalyzeCommand extends Subcommand {
  @Parameters(paramLabel = "TRACE", description = "Trace files or folders; - is standard input.")
  private List<String> traces = new ArrayList<>();

  @Mixin private final SourceOptions source = new SourceOptions();
  @Mixin private final AnalysisOptions analysis = new AnalysisOptions();

  @Override
  int run(Console console) {
    List<String> names = analysis.output.inputsAmong(traces, "TRACE");
    analysis.check(console, names, null);
    return analysis.analyze(console, source.recordings(console).all(names));
  }
}
