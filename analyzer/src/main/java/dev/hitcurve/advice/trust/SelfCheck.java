package dev.hitcurve.advice.trust;

import dev.hitcurve.advice.basis.CacheModel;
import dev.hitcurve.model.Description;
import dev.hitcurve.replay.Simulator;
import dev.hitcurve.replay.play.Conditions;
import dev.hitcurve.trace.Attributes;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The replay of a cache as it was configured, beside what the application saw.
 *
 * @param causes why the two may differ, the likeliest first; empty if they agree, or if the trace
 *     shows none
 */
public record SelfCheck(double observed, double predicted, List<Cause> causes) {

  private static final double REFUTED = 0.05;
  private static final double NOTABLY = 0.1;

  /** A reason for a replay to differ from the real cache. */
  public enum Cause {
    LOST_EVENTS,
    STRETCHES_LEFT_OUT,
    GAPS,
    RESIZED,
    UNMODELLED_SETTINGS,
    HASH_CODE_KEYS,
    UNSEEN_STORES,
    UNKNOWN_BOUND,
    UNKNOWN_POLICY,
    SAMPLING,
    WARM_START,
    LATE_EVICTION,
    UNSEEN_REMOVALS
  }

  /** Null where the trace has no outcomes, or no single cache to replay. */
  public static @Nullable SelfCheck of(CacheModel model, Description recording) {
    Double observed = model.observedHitRate();
    if (observed == null || model.instances() > 1) {
      return null;
    }
    double predicted = predict(model);
    // A frequency policy hits by what it learned before the recording, which only a forecast has.
    Double settled = model.startsWarm() ? model.steady().unanchored() : null;
    if (settled != null && Math.abs(settled - observed) < Math.abs(predicted - observed)) {
      predicted = settled;
    }
    boolean agrees = Math.abs(predicted - observed) <= CacheModel.TOLERANCE;
    return new SelfCheck(
        observed, predicted, agrees ? List.of() : causes(model, recording, predicted - observed));
  }

  public double difference() {
    return predicted - observed;
  }

  public boolean agrees() {
    return Math.abs(difference()) <= CacheModel.TOLERANCE;
  }

  /** Whether the replay is too far off for any size to be advised. */
  public boolean refutes() {
    return Math.abs(difference()) > REFUTED;
  }

  /** Options such as another expiry describe a cache that the application did not have. */
  private static double predict(CacheModel model) {
    if (model.simulator.conditions().equals(Conditions.AS_RECORDED)) {
      return model.replayed().hitRate(model.policy, model.configured);
    }
    try (var asRecorded = new Simulator(model.simulator.stream(), Conditions.AS_RECORDED)) {
      return model.configured == null
          ? asRecorded.ceiling().hitRate()
          : asRecorded.hitRate(model.policy, model.configured);
    }
  }

  private static List<Cause> causes(CacheModel model, Description recording, double difference) {
    boolean tooHigh = difference > 0;
    boolean sampleMayErr =
        model.recorded.sample().isPartial()
            && 2 * model.replayed().band(model.policy, model.configured).error()
                >= Math.abs(difference);
    Long held = model.held();
    Description stream = model.recorded.description();
    Map<Cause, Boolean> signs = new EnumMap<>(Cause.class);
    signs.put(Cause.LOST_EVENTS, recording.number(Attributes.LOST_EVENTS, 0) > 0);
    signs.put(Cause.STRETCHES_LEFT_OUT, !model.recorded.sample().omission().isEmpty());
    signs.put(Cause.GAPS, recording.text(Attributes.GAPS) != null);
    signs.put(Cause.RESIZED, model.recorded.counts().wasResized());
    signs.put(Cause.UNMODELLED_SETTINGS, stream.text(Attributes.UNMODELLED) != null);
    signs.put(Cause.HASH_CODE_KEYS, stream.text(Attributes.HASH_CODE_KEY_TYPES) != null);
    signs.put(Cause.UNSEEN_STORES, !tooHigh && model.residents > 0 && !model.startsWarm());
    signs.put(Cause.UNKNOWN_BOUND, tooHigh && model.configured == null);
    signs.put(Cause.UNKNOWN_POLICY, model.configured != null && !model.knowsPolicy());
    signs.put(Cause.SAMPLING, sampleMayErr);
    signs.put(Cause.WARM_START, model.startsWarm());
    if (held != null) {
      double limit =
          model.configured == null ? Double.POSITIVE_INFINITY : (double) model.configured.limit();

      double expected = Math.min(limit, (double) model.simulator.mostHeld(model.weighted));
      signs.put(Cause.LATE_EVICTION, !tooHigh && (double) held > (1 + NOTABLY) * limit);
      signs.put(
          Cause.UNSEEN_REMOVALS,
          tooHigh
              && model.keepsAll()
              && model.configured != null
              && (double) held < (1 - NOTABLY) * expected);
    }
    signs.values().removeIf(seen -> !seen);
    return List.copyOf(signs.keySet());
  }
}
