package dev.hitcurve.advice.trust;

import dev.hitcurve.advice.basis.CacheModel;
import dev.hitcurve.advice.basis.Outlook;
import dev.hitcurve.advice.basis.SteadyOutlook;
import dev.hitcurve.model.Description;
import dev.hitcurve.model.habit.LoadedAttributes;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.trace.Attributes;

/**
 * How far off a prediction may be, because the application would do at another size what the
 * recording cannot show. There is no such doubt at the recorded size, and it grows with the change
 * in hit rate that is predicted.
 */
public final class HabitDoubt {
  // Shares of the hits that sweeps are taken to cost.
  private static final double SWEEPS_BY_RULE = 0.1;
  private static final double SWEEPS_BY_CHANCE = 0.25;

  // Shares of the predicted change.
  private static final double PREFETCHES = 0.05;
  private static final double UNSURE_PREFETCHES = 0.4;
  private static final double UNCLEAR_SWEEPS = 0.8;
  private static final double UNMODELLED = 0.25;

  /** Of the hits that the garbage collector allows. Its pace differs even at the recorded size. */
  private static final double REVIVALS = 0.5;

  private HabitDoubt() {}

  public static double at(CacheModel model, Outlook outlook, Capacity size) {
    return ofCalls(model, outlook, size) + REVIVALS * model.revivedHits(outlook, size);
  }

  private static double ofCalls(CacheModel model, Outlook outlook, Capacity size) {
    Description stream = model.recorded.description();
    String sweeps = stream.text(LoadedAttributes.SWEEPS_BY);
    Long unsure = stream.number(LoadedAttributes.UNSURE_PREFETCHES);
    boolean unmodelled = stream.text(Attributes.UNMODELLED) != null;
    if (sweeps == null && unsure == null && !unmodelled) {
      return 0;
    }
    double today = outlook.hitRate(model.policy, model.configured);
    double change = outlook.hitRate(model.policy, size) - today;
    double doubt = unmodelled ? UNMODELLED * Math.abs(change) : 0;
    doubt += LoadedAttributes.UNCLEAR.equals(sweeps) ? UNCLEAR_SWEEPS * Math.max(0, change) : 0;
    if (unsure != null) {
      // A forecast recasts each key on its own, so it parts the keys that are loaded together.
      double parted = outlook instanceof SteadyOutlook ? PREFETCHES : 0;
      doubt += Math.abs(change) * (PREFETCHES + parted + UNSURE_PREFETCHES * (double) unsure / 100);
    }
    if (sweeps != null && model.configured != null && size.limit() > model.configured.limit()) {
      Result best = model.simulator.ceiling();
      double lost =
          (double) (best.misses().invalidated() + best.misses().expired())
              / (double) best.references();
      double larger =
          Math.min(1, Math.log((double) size.limit() / (double) model.configured.limit()) / 2);
      doubt +=
          larger
              * lost
              * (sweeps.equals(LoadedAttributes.CHANCE) ? SWEEPS_BY_CHANCE : SWEEPS_BY_RULE);
    }
    return doubt;
  }
}
