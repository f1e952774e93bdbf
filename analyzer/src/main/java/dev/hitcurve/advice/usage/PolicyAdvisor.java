package dev.hitcurve.advice.usage;

import dev.hitcurve.advice.basis.Advice;
import dev.hitcurve.advice.basis.CacheModel;
import dev.hitcurve.advice.basis.Outlook;
import dev.hitcurve.advice.basis.SavingEstimator;
import dev.hitcurve.library.Libraries;
import dev.hitcurve.library.setting.ByteTier;
import dev.hitcurve.replay.Sweep;
import dev.hitcurve.replay.play.Conditions;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.policy.PolicyType;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.replay.size.Capacity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Looks for a policy that does clearly better than the cache's own in the same memory. */
public final class PolicyAdvisor {
  private static final double LEAST_GAIN = 0.02;

  /** A library that can be had today wins over a paper's policy that is no further ahead. */
  private static final double LIBRARY_BONUS = 0.01;

  private static final int FINALISTS = 4;

  private static final PolicySpec RECOMMENDED = Libraries.recommendedPolicy();

  private record Candidate(PolicySpec policy, Capacity size, double own, double hitRate) {
    double merit() {
      return hitRate - own + (policy.equals(RECOMMENDED) ? LIBRARY_BONUS : 0);
    }
  }

  private PolicyAdvisor() {}

  /** Judges at the configured size, or for a bare trace at the size where the gap is widest. */
  public static Optional<Advice> advise(
      CacheModel model, Outlook outlook, List<Sweep> sweeps, SavingEstimator savings) {
    Capacity configured = model.configured;
    // Another policy is another library, which would hold the entries in the heap.
    if (model.isPages()
        || Libraries.isHosted(model.recorded.description())
        || ByteTier.isOutsideHeap(model.recorded.description())
        || (configured == null && model.observedHitRate() != null)) {
      return Optional.empty();
    }
    List<Candidate> candidates = new ArrayList<>();
    List<Result> own = sweeps.get(0).results();
    for (Sweep sweep : sweeps) {
      for (int i = 0; i < own.size(); i++) {
        Result other = sweep.results().get(i);
        if (sweep.policy().type().kind() != PolicyType.Kind.OPTIMAL
            && !other.accuracy().tooThin()
            && (configured == null || other.capacity().equals(configured))) {
          candidates.add(
              new Candidate(
                  sweep.policy(), other.capacity(), own.get(i).hitRate(), other.hitRate()));
        }
      }
    }
    Conditions conditions = model.simulator.conditions();
    if (configured != null
        && !candidates.isEmpty()
        && conditions.ways() == Conditions.FULLY_ASSOCIATIVE
        && conditions.admission() == null) {
      candidates.add(
          new Candidate(
              RECOMMENDED,
              configured,
              candidates.get(0).own(),
              model.simulator.hitRate(RECOMMENDED, configured)));
    }
    // Without a size there are many, and the recording picks the few worth a closer look.
    return candidates.stream()
        .sorted(Comparator.comparingDouble(Candidate::merit).reversed())
        .limit(configured == null ? FINALISTS : candidates.size())
        .map(
            each ->
                new Candidate(
                    each.policy,
                    each.size,
                    outlook.hitRate(model.policy, each.size),
                    outlook.hitRate(each.policy, each.size)))
        .filter(candidate -> candidate.hitRate() - candidate.own() >= LEAST_GAIN)
        .max(Comparator.comparingDouble(Candidate::merit))
        .map(
            best ->
                savings.atSameSize(
                    Advice.Kind.CHANGE_POLICY,
                    best.size(),
                    best.own(),
                    best.hitRate(),
                    new Advice.OtherPolicy(best.policy())));
  }
}
