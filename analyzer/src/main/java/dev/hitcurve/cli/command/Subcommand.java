package dev.hitcurve.cli.command;

import dev.hitcurve.cli.console.Console;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What all commands have in common. */
public abstract class Subcommand implements Callable<Integer> {

  @Spec private @Nullable CommandSpec spec;

  /** The command that holds the others. */
  public interface Root {
    Console console();
  }

  /** Returns the exit code. */
  abstract int run(Console console);

  @Override
  public final Integer call() {
    Console console = ((Root) root().userObject()).console();
    int exitCode = run(console);
    console.releaseNotes();
    return exitCode;
  }

  final CommandSpec root() {
    return Objects.requireNonNull(spec).root();
  }
}
