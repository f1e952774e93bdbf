package dev.hitcurve.cli.command;

import dev.hitcurve.cli.console.Console;
import dev.hitcurve.cli.console.ExitCodes;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Print a script that completes commands and options in bash and zsh.",
    footer = "%nExample:  source <(hitcurve completion)")
public final class CompletionCommand extends Subcommand {
  @Override
  int run(Console console) {
    console.out().print(AutoComplete.bash("hitcurve", root().commandLine()));
    return ExitCodes.SUCCESS;
  }
}
