package dev.hitcurve.cli.command;

import dev.hitcurve.advice.watch.Watch;
import dev.hitcurve.cli.console.Console;
import dev.hitcurve.cli.console.ExitCodes;
import dev.hitcurve.cli.option.Converters;
import dev.hitcurve.cli.option.RecordingOptions;
import dev.hitcurve.cli.watch.ListenAddress;
import dev.hitcurve.cli.watch.RecentPage;
import dev.hitcurve.cli.watch.TerminalArea;
import dev.hitcurve.cli.watch.WatchLoop;
import dev.hitcurve.cli.watch.WatchServer;
import dev.hitcurve.input.follow.Follower;
import dev.hitcurve.launch.LiveAttachment;
import dev.hitcurve.launch.StopSignal;
import dev.hitcurve.launch.TargetFiles;
import dev.hitcurve.report.live.WatchDisplay;
import dev.hitcurve.report.live.WatchLines;
import dev.hitcurve.report.live.WatchScreen;
import dev.hitcurve.report.metrics.WatchMetrics;
import dev.hitcurve.support.InputException;
import dev.hitcurve.support.UsageException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "watch",
    description =
        "Follow a running JVM, and show what each cache would hit at other sizes. Ctrl-C ends it.",
    footer = "%nExample:  hitcurve watch /traces --listen 9464")
public final class WatchCommand extends Subcommand {
  /** Unless the user gives others. */
  private static final List<String> ROLLING = List.of("roll=1m", "maxtotal=256MiB");

  /** For an application that is being started at the same time. */
  private static final Duration PATIENCE_FOR_A_FILE = Duration.ofSeconds(5);

  @Parameters(
      paramLabel = "TRACE_OR_FOLDER",
      arity = "0..1",
      description = "A trace that is being written, or the folder of a rolling recording.")
  private @Nullable Path target;

  @Option(
      names = "--pid",
      paramLabel = "PID",
      description = "Attach to this JVM instead, and detach at the end.")
  private @Nullable Long pid;

  @Option(
      names = "--listen",
      paramLabel = "[HOST:]PORT",
      description =
          "Serve /metrics for Prometheus, and the report of the recent window at /. A bare port is on loopback.")
  private @Nullable String listen;

  @Option(
      names = "--stream",
      paramLabel = "NAME",
      description = "Only this cache; may be repeated.")
  private List<String> streams = new ArrayList<>();

  @Option(
      names = "--max-series",
      paramLabel = "COUNT",
      description = "Leave out the caches that would pass this many series. Default: 2000.")
  private int maxSeries = 2000;

  @Option(
      names = "--interval",
      paramLabel = "TIME",
      description = "How often to print. Default: 1s in a terminal, else 2s.")
  private @Nullable Duration interval;

  @Option(
      names = "--sample",
      paramLabel = "RATE",
      converter = Converters.Fraction.class,
      description = "With --pid, record this fraction of the keys, such as 0.01.")
  private double sampleRate = 1;

  @Option(
      names = "--agent",
      paramLabel = "KEY=VALUE",
      description = "With --pid, options for the agent; may be repeated.")
  private List<String> agentOptions = new ArrayList<>();

  @Override
  int run(Console console) {
    check();
    try (WatchServer server = listen == null ? null : new WatchServer(ListenAddress.parse(listen));
        var stop = new StopSignal()) {
      if (pid != null) {
        watchProcess(console, pid, server, stop);
      } else {
        Path path = Objects.requireNonNull(target);
        awaitFile(console, path, stop);
        start(console, path, path.toString(), server)
            .run(stop, () -> server == null && console.out().checkError());
      }
    }
    return ExitCodes.SUCCESS;
  }

  private void check() {
    if ((target == null) == (pid == null)) {
      throw new UsageException("give either a trace or its folder, or --pid (see --help)");
    } else if (pid == null && (sampleRate < 1 || !agentOptions.isEmpty())) {
      throw new UsageException("--sample and --agent need --pid; a trace was sampled by its agent");
    } else if (sampleRate == 0) {
      throw new UsageException("--sample must be more than 0");
    } else if (maxSeries < WatchMetrics.FEWEST_SERIES) {
      throw new UsageException(
          "--max-series must be at least " + WatchMetrics.FEWEST_SERIES + ", which is one cache");
    } else if (Path.of("-").equals(target)) {
      throw new UsageException("only a file or a folder can be watched, not standard input");
    }
  }

  private void watchProcess(
      Console console, long process, @Nullable WatchServer server, StopSignal stop) {
    TargetFiles.requireJdk();
    try (LiveAttachment jvm = LiveAttachment.begin(process, this::optionsForAgent, stop)) {
      WatchLoop loop = start(console, jvm.folder(), "process " + process, server);
      loop.run(stop, () -> server == null && (jvm.hasEnded() || console.out().checkError()));
      boolean ended = jvm.hasEnded();
      jvm.stop();
      loop.finish();
      console.note(
          (ended ? "the recording has ended in process " : "detached from process ") + process);
    } catch (IOException e) {
      throw InputException.about("process " + process, e);
    }
  }

  private String optionsForAgent(Path out) {
    List<String> options = new ArrayList<>(agentOptions);
    String given = "," + String.join(",", agentOptions);
    ROLLING.stream()
        .filter(option -> !given.contains("," + option.substring(0, option.indexOf('=') + 1)))
        .forEach(options::add);
    return RecordingOptions.forAgent(out, sampleRate, options);
  }

  /** A server waits for as long as it takes, since a sidecar may start before its application. */
  private void awaitFile(Console console, Path path, StopSignal stop) {
    long began = System.nanoTime();
    while (listen == null && !Follower.finds(path) && !stop.await(Duration.ofMillis(100))) {
      if (System.nanoTime() - began > PATIENCE_FOR_A_FILE.toNanos()) {
        throw InputException.about(path, new NoSuchFileException(path.toString()));
      }
    }
    if (!Follower.finds(path)) {
      console.note(path + " does not exist yet");
    }
  }

  private WatchLoop start(Console console, Path path, String title, @Nullable WatchServer server) {
    boolean onScreen = console.showsOutput();
    WatchDisplay display =
        onScreen
            ? new WatchScreen(console.out(), title, new TerminalArea())
            : new WatchLines(console.out(), console::note);
    var watch =
        new Watch(
            path,
            streams,
            WatchMetrics.cachesWithin(maxSeries),
            Runtime.getRuntime().maxMemory(),
            display::note);
    var loop =
        new WatchLoop(
            watch,
            display,
            Objects.requireNonNullElse(interval, Duration.ofSeconds(onScreen ? 1 : 2)));
    if (server != null) {
      server.serve(loop::view, new RecentPage(watch::windows, streams));
      display.note("serving " + server.url() + " and " + server.url() + "metrics");
    }
    return loop;
  }
}
