package dev.hitcurve.cli.command;

import dev.hitcurve.cli.console.Console;
import dev.hitcurve.cli.option.AnalysisOptions;
import dev.hitcurve.cli.option.MainOptions;
import dev.hitcurve.cli.option.RecordingOptions;
import dev.hitcurve.cli.option.SourceOptions;
import dev.hitcurve.input.TraceSource;
import dev.hitcurve.input.roll.TraceFinder;
import dev.hitcurve.launch.AttachedJvm;
import dev.hitcurve.launch.StopSignal;
import dev.hitcurve.launch.TargetFiles;
import dev.hitcurve.launch.TargetProcess;
import dev.hitcurve.launch.WrittenTraces;
import dev.hitcurve.support.InputException;
import dev.hitcurve.support.UsageException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "attach",
    description =
        "Record a JVM that is already running, then analyze it. Ctrl-C ends the recording early.",
    footer = "%nExample:  hitcurve attach 4242 --duration 60s")
@MainOptions({"--duration", "--out", "--agent", "--full"})
public final class AttachCommand extends Subcommand {
  @Parameters(paramLabel = "PID", description = "The JVM's process id, as 'jcmd -l' lists it.")
  private long pid;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      description = "How long to record. Default: 60s.")
  private Duration duration = Duration.ofMinutes(1);

  @Mixin private final RecordingOptions recording = new RecordingOptions();
  @Mixin private final AnalysisOptions analysis = new AnalysisOptions();

  @Override
  int run(Console console) {
    if (duration.toMillis() <= 0) {
      throw new UsageException("--duration must be at least 1ms");
    }
    boolean overwrite = analysis.output.overwrite.isGiven();
    Path trace = recording.trace("hitcurve", overwrite);
    analysis.check(console, List.of(), trace);
    TargetFiles.requireJdk();
    TraceFinder finder = new SourceOptions().recordings(console);
    List<TraceSource> written;
    Function<Path, String> options =
        out ->
            recording.forAgent(out, analysis.loading.sampleRate(), overwrite)
                + ",duration="
                + duration.toMillis()
                + "ms";
    try (TargetFiles files = TargetFiles.of(TargetProcess.find(pid), trace, options);
        var stop = new StopSignal();
        AttachedJvm jvm = AttachedJvm.attach(pid, files.agentJar(), stop)) {

      WrittenTraces parts =
          recording.rolls() && !files.isStaged() ? new WrittenTraces(trace) : null;
      String announced = jvm.start(files.options());
      files.hold();
      console.note("recording process " + pid + " to " + trace);
      jvm.awaitEnd(announced, files);
      written =
          parts != null
              ? parts.sources(finder)
              : finder.all(
                  files.collect(announced, overwrite).stream().map(Path::toString).toList());
    } catch (IOException e) {
      throw InputException.about("process " + pid, e);
    }
    return analysis.analyzeRecording(console, written);
  }
}
