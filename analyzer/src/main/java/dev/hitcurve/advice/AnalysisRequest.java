package dev.hitcurve.advice;

import dev.hitcurve.advice.basis.Costs;
import dev.hitcurve.advice.basis.Horizon;
import dev.hitcurve.advice.sizing.Goal;
import dev.hitcurve.replay.play.Conditions;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.size.Size;
import dev.hitcurve.storage.device.Hardware;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to work out for each stream.
 *
 * @param horizon null for the one that suits the trace
 * @param policies those to set beside the cache's own; a standard choice when empty
 * @param sizes those to compare the policies at; a {@code SizeGrid} when empty
 * @param budgetBytes memory to split among the streams
 */
public record AnalysisRequest(
    Goal goal,
    @Nullable Horizon horizon,
    List<PolicySpec> policies,
    List<Size> sizes,
    Conditions conditions,
    Hardware hardware,
    Costs.Given costs,
    @Nullable Long budgetBytes) {
  public static final AnalysisRequest DEFAULT =
      new AnalysisRequest(
          Goal.DEFAULT,
          null,
          List.of(),
          List.of(),
          Conditions.AS_RECORDED,
          Hardware.DEFAULT,
          Costs.Given.NONE,
          null);

  /** Advice is in bytes where the trace has sizes, unless the user asks about entries alone. */
  public boolean usesObjectSizes() {
    return sizes.isEmpty()
        || budgetBytes != null
        || sizes.stream().anyMatch(size -> size.kind() == Size.Kind.BYTES);
  }
}
