package dev.hitcurve.cli.option;

import dev.hitcurve.advice.Requirement;
import dev.hitcurve.advice.TraceAnalysis;
import dev.hitcurve.advice.basis.Horizon;
import dev.hitcurve.advice.sizing.Goal;
import dev.hitcurve.cli.console.Console;
import dev.hitcurve.cli.console.ExitCodes;
import dev.hitcurve.report.RequirementsReport;
import dev.hitcurve.support.UsageException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What counts as a good size, and what a build pipeline demands. */
public final class GoalOptions {

  @Option(
      names = "--horizon",
      paramLabel = "HORIZON",
      description =
          "steady: advise for a service that runs on with such traffic. recording: for this run again, from a cold start. Default: recording for a process that was recorded from its launch to its own exit, else steady.")
  private @Nullable Horizon horizon;

  @Option(
      names = "--tolerance",
      paramLabel = "POINTS",
      description =
          "Aim for a hit rate within this many percentage points of that with no size limit. Default: 1.")
  private double tolerancePoints = 100 * Goal.DEFAULT.tolerance();

  @Option(
      names = "--target",
      paramLabel = "RATE",
      converter = Converters.Fraction.class,
      description = "Advise the smallest size that reaches this hit rate, such as 0.95.")
  private @Nullable Double target;

  @Option(
      names = "--require",
      paramLabel = "CONDITION",
      description =
          "Exit with 3 unless this holds, such as 'users:hit-rate>=0.9'; may be repeated. Figures: hit-rate, ceiling, gap, ideal-size. Without a name it is for every cache.")
  private List<Requirement> requirements = new ArrayList<>();

  public @Nullable Horizon horizon() {
    return horizon;
  }

  public void defaultTo(Horizon other) {
    horizon = horizon == null ? other : horizon;
  }

  public Goal goal() {
    if (!(tolerancePoints >= 0 && tolerancePoints <= 100)) {
      throw new UsageException("--tolerance must be from 0 to 100 points");
    }
    return new Goal(tolerancePoints / 100, target);
  }

  public RequirementsReport check(List<TraceAnalysis> traces) {
    return new RequirementsReport(
        requirements.stream().flatMap(requirement -> requirement.check(traces).stream()).toList());
  }

  RequirementsReport checkWithoutStreams(String trace) {
    return new RequirementsReport(
        requirements.stream()
            .map(requirement -> new Requirement.Outcome(requirement, trace, null))
            .toList());
  }

  /** Says on standard error what failed, where a pipeline's log shows it. */
  public static int exitCode(Console console, RequirementsReport report) {
    report.failures().forEach(console::note);
    return report.failures().isEmpty() ? ExitCodes.SUCCESS : ExitCodes.FAILED_REQUIREMENT;
  }
}
