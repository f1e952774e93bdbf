package dev.hitcurve.cli.command;

import dev.hitcurve.advice.basis.Horizon;
import dev.hitcurve.cli.console.Console;
import dev.hitcurve.cli.console.ExitCodes;
import dev.hitcurve.cli.option.AnalysisOptions;
import dev.hitcurve.cli.option.MainOptions;
import dev.hitcurve.cli.option.RecordingOptions;
import dev.hitcurve.cli.option.SourceOptions;
import dev.hitcurve.launch.Bundled;
import dev.hitcurve.launch.RecordedCommand;
import dev.hitcurve.launch.WrittenTraces;
import dev.hitcurve.support.InputException;
import dev.hitcurve.support.UsageException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "demo",
    description =
        "Record a bundled shop (an H2 database behind a Caffeine cache that is too small), and print the advice.")
@MainOptions({"--cache-size", "--full", "--out"})
public final class DemoCommand extends Subcommand {
  @Option(
      names = "--cache-size",
      paramLabel = "N",
      description =
          "The shop's maximumSize. Run it again with the advised one. Default: ${DEFAULT-VALUE}.")
  private long cacheSize = 1000;

  @Mixin private final RecordingOptions recording = new RecordingOptions();
  @Mixin private final AnalysisOptions analysis = new AnalysisOptions();

  @Override
  int run(Console console) {
    if (cacheSize < 0) {
      throw new UsageException("--cache-size must be 0 or more");
    }
    // The shop stands for a service, though it ends.
    analysis.goal.defaultTo(Horizon.STEADY);
    boolean overwrite = analysis.output.overwrite.isGiven();
    Path trace = recording.trace("hitcurve-demo", overwrite);
    analysis.check(console, List.of(), trace);
    RecordingOptions.clear(trace, overwrite);
    var written = new WrittenTraces(trace);
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    try (Bundled shop = Bundled.demo()) {
      List<String> command =
          List.of(
              java,
              "-XX:+UseSerialGC",
              "-Xmx512m",
              "-jar",
              shop.path().toString(),
              Long.toString(cacheSize));
      int exitCode =
          RecordedCommand.run(
              command,
              recording.forAgent(trace, analysis.loading.sampleRate()),
              console.errBytes());
      if (exitCode != ExitCodes.SUCCESS) {
        throw new InputException("the demo application ended with code " + exitCode);
      }
    }
    return analysis.analyzeRecording(
        console, written.sources(new SourceOptions().recordings(console)));
  }
}
