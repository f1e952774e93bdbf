package dev.hitcurve.cli.command;

import dev.hitcurve.cli.console.Console;
import dev.hitcurve.cli.console.ExitCodes;
import dev.hitcurve.cli.option.Converters;
import dev.hitcurve.cli.option.OutputOptions;
import dev.hitcurve.replay.Explanation;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.report.ExplanationReport;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "explain",
    description = "Draw what a policy does with a short reference string, slot by slot.",
    footer = "%nExample:  hitcurve explain \"1 2 3 4 1 2 5 1 2 3 4 5\" --policy fifo --size 3,4")
public final class ExplainCommand extends Subcommand {
  @Parameters(paramLabel = "REFERENCES", description = "Keys, separated by spaces or commas.")
  private List<String> references = new ArrayList<>();

  @Option(
      names = "--policy",
      split = ",",
      paramLabel = "POLICY",
      defaultValue = "lru",
      completionCandidates = Converters.PolicyNames.class,
      description = "${COMPLETION-CANDIDATES}. Default: lru.")
  private List<PolicySpec> policies = new ArrayList<>();

  @Option(
      names = "--size",
      split = ",",
      paramLabel = "SLOTS",
      defaultValue = "3",
      description = "Default: 3.")
  private List<Integer> sizes = new ArrayList<>();

  @Mixin private final OutputOptions output = new OutputOptions();

  @Override
  int run(Console console) {
    String text = String.join(" ", output.inputsAmong(references, "REFERENCES"));
    output.check(List.of());
    List<String> keys =
        Pattern.compile("[\\s,]+").splitAsStream(text).filter(key -> !key.isEmpty()).toList();
    output.write(console, new ExplanationReport(Explanation.of(keys, policies, sizes)));
    return ExitCodes.SUCCESS;
  }
}
