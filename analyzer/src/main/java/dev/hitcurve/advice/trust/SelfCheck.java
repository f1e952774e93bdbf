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
 * @param causes why the two may differ, the likeliest first; empty if they agree
 */
public record SelfCheck(double observed, double predicted, List<Cause> causes) {

  /** A reason for a replay to differ from the real cache. */
  public enum Cause {
    LOST_EVENTS,
    STRETCHES_LEFT_OUT,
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
  static @Nullable SelfCheck of(CacheModel model, Description recording) {
    Double observed = model.observedHitRate();
    if (observed == null || model.instances() > 1) {
      return null;
    }
    double predicted = predict(model);
    boolean agrees = Math.abs(predicted - observed) <= CacheModel.TOLERANCE;
    return new SelfCheck(
        observed, predicted, agrees ? List.of() : causes(model, recording, predicted > observed));
  }

  public double difference() {
    return predicted - observed;
  }

  public boolean agrees() {
    return causes.isEmpty();
  }

  /** Options such as another expiry describe a cache that the application did not have. */
  private static double predict(CacheModel model) {
    if (model.simulator.conditions().equals(Conditions.AS_RECORDED)) {
      return model.hitRate(model.simulator, model.configured);
    }
    try (var asRecorded = new Simulator(model.simulator.stream(), Conditions.AS_RECORDED)) {
      return model.hitRate(asRecorded, model.configured);
    }
  }

  private static List<Cause> causes(CacheModel model, Description recording, boolean tooHigh) {
    Description stream = model.recorded.description();
    Map<Cause, Boolean> signs = new EnumMap<>(Cause.class);
    signs.put(Cause.LOST_EVENTS, recording.number(Attributes.LOST_EVENTS, 0) > 0);
    signs.put(Cause.STRETCHES_LEFT_OUT, !model.recorded.sample().omission().isEmpty());
    signs.put(Cause.RESIZED, model.recorded.counts().wasResized());
    signs.put(Cause.UNMODELLED_SETTINGS, stream.text(Attributes.UNMODELLED) != null);
    signs.put(Cause.HASH_CODE_KEYS, stream.text(Attributes.HASH_CODE_KEY_TYPES) != null);
    signs.put(Cause.UNSEEN_STORES, !tooHigh && model.residents > 0 && !model.startsWarm());
    signs.put(Cause.UNKNOWN_BOUND, tooHigh && model.configured == null);
    signs.put(Cause.UNKNOWN_POLICY, model.configured != null && !model.knowsPolicy());
    signs.put(Cause.SAMPLING, model.recorded.sample().isPartial());
    signs.put(Cause.WARM_START, model.startsWarm());
    signs.values().removeIf(seen -> !seen);
    return signs.isEmpty()
        ? List.of(tooHigh ? Cause.UNSEEN_REMOVALS : Cause.LATE_EVICTION)
        : List.copyOf(signs.keySet());
  }
}
