package dev.hitcurve.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Print a script that completes commands and options in bash and zsh.",
    footer = "%nExample:  source <(hitcurve completion)")
final class CompletionCommand extends Subcommand {
  @Override
  int run(Console console) {
    console.out().print(AutoComplete.bash("hitcurve", root().commandLine()));
    return Failures.SUCCESS;
  }
}
