package dev.hitcurve.cli;

import dev.hitcurve.cli.command.AnalyzeCommand;
import dev.hitcurve.cli.command.AttachCommand;
import dev.hitcurve.cli.command.BreakEvenCommand;
import dev.hitcurve.cli.command.CompareCommand;
import dev.hitcurve.cli.command.CompletionCommand;
import dev.hitcurve.cli.command.ConvertCommand;
import dev.hitcurve.cli.command.DemoCommand;
import dev.hitcurve.cli.command.ExplainCommand;
import dev.hitcurve.cli.command.InfoCommand;
import dev.hitcurve.cli.command.RunCommand;
import dev.hitcurve.cli.command.SimulateCommand;
import dev.hitcurve.cli.command.StorageCommand;
import dev.hitcurve.cli.command.Subcommand;
import dev.hitcurve.cli.command.WatchCommand;
import dev.hitcurve.cli.console.Console;
import dev.hitcurve.cli.console.ExitCodes;
import dev.hitcurve.cli.option.Converters;
import dev.hitcurve.report.form.Terminal;
import dev.hitcurve.support.InputException;
import dev.hitcurve.support.UsageException;
import java.util.List;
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
        "Records a JVM's file I/O and cache calls, and says how big each cache should be.")
public final class Main implements Subcommand.Root {
  private static final List<Class<?>> COMMANDS =
      List.of(
          DemoCommand.class,
          RunCommand.class,
          AttachCommand.class,
          WatchCommand.class,
          AnalyzeCommand.class,
          CompareCommand.class,
          SimulateCommand.class,
          ExplainCommand.class,
          StorageCommand.class,
          BreakEvenCommand.class,
          InfoCommand.class,
          ConvertCommand.class,
          CompletionCommand.class,
          CommandLine.HelpCommand.class);

  private final Console console;

  private Main(Console console) {
    this.console = console;
  }

  public static void main(String[] args) {
    System.exit(run(Console.ofProcess(), args));
  }

  static CommandLine commandLine(Console console, String... args) {
    var commandLine = new CommandLine(new Main(console));
    commandsFor(args).forEach(commandLine::addSubcommand);
    commandLine
        .setOut(console.out())
        .setErr(console.err())
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((e, unused) -> ExitCodes.ofParsing(console, e))
        .setExecutionExceptionHandler(
            (e, command, parsed) -> ExitCodes.of(console, e, parsed.originalArgs()));
    Converters.registerIn(commandLine);
    HelpLayout.applyTo(commandLine);
    return commandLine;
  }

  /** Reading every command's options would be a good part of a short run. */
  private static List<Class<?>> commandsFor(String... args) {
    for (Class<?> command : COMMANDS) {
      boolean listsOthers =
          command == CompletionCommand.class || command == CommandLine.HelpCommand.class;
      if (args.length > 0
          && !listsOthers
          && command.getAnnotation(Command.class).name().equals(args[0])) {
        return List.of(command);
      }
    }
    return COMMANDS;
  }

  /** Returns the exit code. */
  static int run(Console console, String... args) {
    try {
      Plugins.load();
      CommandLine commandLine = commandLine(console, args);
      if (args.length == 0) {
        commandLine.usage(console.err());
        return ExitCodes.WRONG_USAGE;
      }
      return commandLine.execute(args);
    } catch (UsageException | InputException | OutOfMemoryError e) {
      return ExitCodes.of(console, e);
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
