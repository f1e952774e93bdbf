package dev.hitcurve.cli.command;

import dev.hitcurve.cli.console.Console;
import dev.hitcurve.cli.console.ExitCodes;
import dev.hitcurve.cli.option.MainOptions;
import dev.hitcurve.cli.option.OutputOptions;
import dev.hitcurve.cli.option.SourceOptions;
import dev.hitcurve.input.TraceContents;
import dev.hitcurve.report.InfoReport;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "info",
    description = "List a trace's streams, files and events without replaying it.")
@MainOptions({"--format", "--json"})
public final class InfoCommand extends Subcommand {
  @Parameters(
      paramLabel = "TRACE",
      arity = "0..1",
      description = "A trace file or a folder; - is standard input.")
  private @Nullable String trace;

  @Mixin private final SourceOptions source = new SourceOptions();
  @Mixin private final OutputOptions output = new OutputOptions();

  @Override
  int run(Console console) {
    List<String> names = output.inputsAmong(Stream.ofNullable(trace).toList(), "TRACE");
    output.check(names);
    output.write(console, new InfoReport(TraceContents.of(source.open(names.get(0), console))));
    return ExitCodes.SUCCESS;
  }
}
