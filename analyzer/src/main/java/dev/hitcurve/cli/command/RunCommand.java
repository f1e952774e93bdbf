package dev.hitcurve.cli.command;

import dev.hitcurve.cli.console.Console;
import dev.hitcurve.cli.console.ExitCodes;
import dev.hitcurve.cli.option.AnalysisOptions;
import dev.hitcurve.cli.option.MainOptions;
import dev.hitcurve.cli.option.RecordingOptions;
import dev.hitcurve.cli.option.SourceOptions;
import dev.hitcurve.launch.RecordedCommand;
import dev.hitcurve.launch.WrittenTraces;
import dev.hitcurve.support.InputException;
import dev.hitcurve.support.UsageException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    showEndOfOptionsDelimiterInUsageHelp = true,
    description =
        "Record a command that starts a JVM, then analyze it. Exits with the command's code.",
    footer = "%nExample:  hitcurve run -- java -jar app.jar")
@MainOptions({"--out", "--agent", "--full", "--target", "--require"})
public final class RunCommand extends Subcommand {
  @Parameters(
      paramLabel = "COMMAND",
      arity = "1..*",
      description = "The command and its arguments, after --. Stop a service with Ctrl-C.")
  private List<String> command = new ArrayList<>();

  @Mixin private final RecordingOptions recording = new RecordingOptions();
  @Mixin private final AnalysisOptions analysis = new AnalysisOptions();

  @Override
  int run(Console console) {
    boolean overwrite = analysis.output.overwrite.isGiven();
    Path trace = recording.trace("hitcurve", overwrite);
    analysis.check(console, List.of(), trace);
    String agentOptions = recording.forAgent(trace, analysis.loading.sampleRate());
    RecordingOptions.clear(trace, overwrite);
    var written = new WrittenTraces(trace);
    int exitCode =
        RecordedCommand.run(
            command,
            agentOptions,
            analysis.output.takesStandardOutput() ? console.errBytes() : null);
    int analysisCode;
    try {

      analysisCode =
          analysis.analyzeRecording(
              console, written.sources(new SourceOptions().recordings(console)));
    } catch (InputException | UsageException e) {
      analysisCode = ExitCodes.of(console, e);
    }
    return exitCode != ExitCodes.SUCCESS ? exitCode : analysisCode;
  }
}
