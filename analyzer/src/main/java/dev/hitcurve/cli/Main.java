package dev.hitcurve.cli;

import dev.hitcurve.input.InputException;
import dev.hitcurve.input.UsageException;
import dev.hitcurve.report.Terminal;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code hitcurve} command. */
@Command(
    name = "hitcurve",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = Terminal.WIDTH,
    versionProvider = Main.Version.class,
    description =
        "Records a JVM's file I/O and cache calls, and says how big each cache should be.",
    subcommands = {
      DemoCommand.class,
      RunCommand.class,
      AttachCommand.class,
      AnalyzeCommand.class,
      CompareCommand.class,
      SimulateCommand.class,
      ExplainCommand.class,
      StorageCommand.class,
      BreakEvenCommand.class,
      InfoCommand.class,
      ConvertCommand.class,
      CompletionCommand.class,
      CommandLine.HelpCommand.class
    })
public final class Main implements Subcommand.Root {
  private final Console console;

  private Main(Console console) {
    this.console = console;
  }

  public static void main(String[] args) {
    System.exit(run(Console.ofProcess(), args));
  }

  static CommandLine commandLine(Console console) {
    var commandLine =
        new CommandLine(new Main(console))
            .setOut(console.out())
            .setErr(console.err())
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler((e, unused) -> Failures.ofParsing(console, e))
            .setExecutionExceptionHandler((e, command, unused) -> Failures.of(console, e));
    Converters.registerIn(commandLine);
    return commandLine;
  }

  /** Returns the exit code. */
  static int run(Console console, String... args) {
    try {
      Plugins.load();
      CommandLine commandLine = commandLine(console);
      if (args.length == 0) {
        commandLine.usage(console.err());
        return Failures.WRONG_USAGE;
      }
      return commandLine.execute(args);
    } catch (UsageException | InputException | OutOfMemoryError e) {
      return Failures.of(console, e);
    } finally {
      console.flush();
    }
  }

  @Override
  public Console console() {
    return console;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"hitcurve " + Main.class.getPackage().getImplementationVersion()};
    }
  }
}
