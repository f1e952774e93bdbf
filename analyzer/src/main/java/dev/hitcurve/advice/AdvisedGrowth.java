package dev.hitcurve.advice;

import dev.hitcurve.advice.basis.Advice;
import dev.hitcurve.advice.sizing.ContainerLimit;
import dev.hitcurve.library.setting.ByteTier;
import dev.hitcurve.model.Description;
import dev.hitcurve.model.StreamKind;
import dev.hitcurve.replay.size.Capacity;
import java.util.List;

/** The memory that following the advice takes, at worst. What it frees is not counted on. */
final class AdvisedGrowth {
  private AdvisedGrowth() {}

  static Description addTo(Description recording, List<StreamAnalysis> streams) {
    double heap = 0;
    double direct = 0;
    for (StreamAnalysis stream : streams) {
      Advice advice = stream.sizeAdvice().orElse(null);
      if (advice == null || stream.stream().kind() != StreamKind.CACHE) {
        continue;
      }
      Long saved = advice.saving().bytes();
      heap += saved == null ? 0 : Math.max(0, -(double) saved) * stream.costs().mostFactor();
      ByteTier tier = ByteTier.of(stream.stream().description()).orElse(null);
      Capacity size = advice.size();
      if (tier != null && size != null && tier.name().equals("offheap")) {
        direct += (double) Math.max(0, tier.amountFor(size).bytes() - tier.bytes());
      }
    }
    return ContainerLimit.withGrowth(recording, (long) heap, (long) direct);
  }
}
