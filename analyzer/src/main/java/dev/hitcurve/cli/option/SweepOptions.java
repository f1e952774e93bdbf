package dev.hitcurve.cli.option;

import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.size.Size;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The policies and sizes to replay. */
public final class SweepOptions {
  @Option(
      names = "--policy",
      split = ",",
      paramLabel = "POLICY",
      completionCandidates = Converters.PolicyNames.class,
      description =
          "Policies to compare: ${COMPLETION-CANDIDATES}. Parameters go as fbr:new=0.25:old=0.6.")
  private List<PolicySpec> policies = new ArrayList<>();

  @Option(
      names = "--size",
      split = ",",
      paramLabel = "SIZE",
      description =
          "Sizes to replay: 1000 (entries or pages), 64MiB, or 10%% of the distinct keys. Default: round sizes up to all keys.")
  private List<Size> sizes = new ArrayList<>();

  public List<PolicySpec> policies() {
    return policies;
  }

  public List<Size> sizes() {
    return sizes;
  }
}
