package dev.hitcurve.advice;

import dev.hitcurve.advice.basis.Advice;
import dev.hitcurve.advice.basis.Costs;
import dev.hitcurve.advice.budget.Budget;
import dev.hitcurve.advice.chain.ChainPlace;
import dev.hitcurve.advice.sizing.Goal;
import dev.hitcurve.advice.sizing.Landmarks;
import dev.hitcurve.advice.sizing.OperatingPoint;
import dev.hitcurve.advice.sizing.Prediction;
import dev.hitcurve.advice.sizing.Prospect;
import dev.hitcurve.advice.trust.Confidence;
import dev.hitcurve.advice.trust.SelfCheck;
import dev.hitcurve.advice.usage.Ledgers;
import dev.hitcurve.advice.usage.ReuseTimes;
import dev.hitcurve.library.Libraries;
import dev.hitcurve.replay.StreamSummary;
import dev.hitcurve.replay.Sweep;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.replay.size.SizeUnit;
import dev.hitcurve.storage.StorageAnalysis;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The answer for one stream.
 *
 * @param policy the one that the cache really uses; LRU where that is unknown
 * @param startsWarm whether the replays start with what the real cache is known to have held
 * @param today at the configured size, if the cache has one
 * @param ideal at the smallest size that meets the goal, if any does
 * @param sweeps the cache's own policy first, all at the same sizes
 * @param storage null unless it is a page stream
 * @param answer the advice. The other figures describe the recording, whatever the horizon
 */
public record StreamAnalysis(
    StreamSummary stream,
    PolicySpec policy,
    Goal goal,
    Result ceiling,
    @Nullable Double observedHitRate,
    boolean startsWarm,
    @Nullable OperatingPoint today,
    @Nullable OperatingPoint ideal,
    List<Sweep> sweeps,
    ReuseTimes reuseTimes,
    @Nullable StorageAnalysis storage,
    Landmarks landmarks,
    Costs costs,
    Confidence confidence,
    Answer answer) {
  private static final long FEWEST_TO_JUDGE = 100;

  /** Caches before files, and among them the one with the most to gain first. */
  public static final Comparator<StreamAnalysis> BY_IMPORTANCE =
      Comparator.comparing((StreamAnalysis analysis) -> analysis.stream().kind())
          .thenComparing(StreamAnalysis::isIdle)
          .thenComparingDouble(
              analysis ->
                  analysis.advice().isEmpty() ? 0 : -analysis.advice().get(0).saving().value());

  /** Whether it is a real cache that was used too little for any advice. */
  public boolean isIdle() {
    return tooFewLookups(observedHitRate, stream.references());
  }

  static boolean tooFewLookups(@Nullable Double observedHitRate, long references) {
    return observedHitRate != null && references < FEWEST_TO_JUDGE;
  }

  /** Whether the replay is so far from what really happened that no size can be given. */
  public boolean isRefuted() {
    return confidence.isRefuted();
  }

  /** Whether the user could set a size that was advised. */
  public boolean canBeSized() {
    return Libraries.canBeSized(stream.description());
  }

  /** Whether the application goes wrong if it loses an entry, so that it has no right size. */
  public boolean mustKeepAll() {
    return Ledgers.isLedger(stream.description());
  }

  /** The most valuable first. */
  public List<Advice> advice() {
    return answer.advice();
  }

  /** The curve under the horizon. */
  public Prospect prospect() {
    return answer.prospect();
  }

  /** The one figure that reports give for the cache as it is, under the horizon. */
  public @Nullable Double hitRateToday() {
    return isRefuted() || isIdle() || trafficChanges() ? observedHitRate : prospect().today();
  }

  /** Whether the advice for a cache in front of it changes what it is asked. */
  public boolean trafficChanges() {
    ChainPlace chain = answer.chain();
    return chain != null && (chain.change() != null || !chain.predictable());
  }

  /** That of the recording, unless a warm start makes it too flattering to compare or require. */
  public @Nullable Capacity idealSize() {
    if (ideal == null || !startsWarm) {
      return ideal == null ? null : ideal.result().capacity();
    }
    Prediction underHorizon = prospect().ideal();
    return underHorizon == null ? null : underHorizon.capacity();
  }

  /** Likewise. */
  public double ceilingRate() {
    return startsWarm ? prospect().ceiling() : ceiling.hitRate();
  }

  /** The ideal size on one of its curves, unless no size can be given. */
  public @Nullable Prediction idealIn(Prospect curve) {
    return isRefuted() || mustKeepAll() ? null : curve.ideal();
  }

  Budget.Claim claim() {
    return new Budget.Claim(
        stream,
        isRefuted() || !canBeSized() ? List.of() : prospect().points(),
        costs,
        prospect().today());
  }

  /** What the stream's own sizes count. */
  public SizeUnit unit() {
    return stream.unit(prospect().curve().get(0).capacity());
  }

  public Optional<Advice> sizeAdvice() {
    return advice().stream().filter(each -> each.kind().isAboutSize()).findFirst();
  }

  /** The replay of the cache as it was configured. */
  public @Nullable Double predictedHitRate() {
    SelfCheck check = confidence.check();
    if (check != null) {
      return check.predicted();
    }
    return today == null ? null : (Double) today.result().hitRate();
  }

  /** What the application saw, or else what a replay says it did. */
  public @Nullable Double hitRate() {
    return observedHitRate != null ? observedHitRate : predictedHitRate();
  }
}
