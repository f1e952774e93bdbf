package dev.hitcurve.advice.basis;

import dev.hitcurve.library.Policies;
import dev.hitcurve.model.Description;
import dev.hitcurve.model.References;
import dev.hitcurve.model.Residents;
import dev.hitcurve.model.Rewrite;
import dev.hitcurve.model.StreamKind;
import dev.hitcurve.replay.Simulator;
import dev.hitcurve.replay.linux.Linux;
import dev.hitcurve.replay.play.Conditions;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.support.UsageException;
import dev.hitcurve.trace.Attributes;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A stream with the cache that served it, as far as the trace describes that cache. */
public final class CacheModel implements AutoCloseable {
  /** How far a replay's hit rate may be from the real cache's and still agree with it. */
  public static final double TOLERANCE = 0.02;

  public final References recorded;
  public final Simulator simulator;
  public final PolicySpec policy;
  public final boolean weighted;

  /** The bound; null if there is none, or if it is that of each of several caches. */
  public final @Nullable Capacity configured;

  /** Entries that were hit before they were seen stored, scaled up from a sample. */
  public final long residents;

  private final @Nullable Rewrite preloaded;

  public CacheModel(References recorded, Conditions conditions) {
    this.recorded = recorded;
    Description description = recorded.description();
    policy =
        recordedPolicy(recorded).orElse(Linux.serves(recorded) ? PolicySpec.LINUX : PolicySpec.LRU);
    weighted = description.text(Attributes.MAXIMUM_WEIGHT) != null;
    configured = instances() > 1 ? null : bound(recorded).orElse(null);
    var found = new Residents(recorded);
    residents = Math.round(found.count() / recorded.sample().rate());
    // More of them than fit in the cache were not there at the start: their stores went unseen.
    boolean plausible =
        description.flag(Attributes.WARM)
            || configured == null
            || residents / 2 <= configured.limit();
    preloaded = residents > 0 && plausible ? Rewrite.preloading(recorded, found) : null;
    simulator = new Simulator(preloaded == null ? recorded : preloaded.stream(), conditions);
  }

  public static Optional<Capacity> bound(References stream) {
    Long weight = stream.description().number(Attributes.MAXIMUM_WEIGHT);
    return Optional.ofNullable(
            weight != null ? weight : stream.description().number(Attributes.MAXIMUM_SIZE))
        .map(limit -> new Capacity(Math.min(limit, Capacity.MAX_LIMIT), weight != null));
  }

  public boolean startsWarm() {
    return preloaded != null;
  }

  /** Whether the policy is the one that the trace names, and not a stand-in. */
  public boolean knowsPolicy() {
    return recordedPolicy(recorded).isPresent();
  }

  public boolean isPages() {
    return recorded.kind() == StreamKind.PAGES;
  }

  /** How many caches share the stream. */
  public long instances() {
    return recorded.description().number(Attributes.INSTANCES, 1);
  }

  public @Nullable Double observedHitRate() {
    return recorded.sample().observedHitRate();
  }

  public Capacity capacity(long limit) {
    return new Capacity(Math.min(limit, Capacity.MAX_LIMIT), weighted);
  }

  /** The hit rate of the cache's own policy in any simulator; a null size has no limit. */
  public double hitRate(Simulator in, @Nullable Capacity size) {
    return size == null ? in.ceiling().hitRate() : in.hitRate(policy, size);
  }

  /** What the replay gives for the cache as it is; null if the trace does not come from one. */
  public @Nullable Double hitRateToday() {
    if (configured != null) {
      return hitRate(simulator, configured);
    }
    Double observed = observedHitRate();
    return observed != null && isUnbounded(observed)
        ? (Double) simulator.ceiling().hitRate()
        : observed;
  }

  /** Whether a cache without a recorded bound also behaved as if it had none. */
  public boolean isUnbounded(double observed) {
    return configured == null
        && instances() == 1
        && simulator.ceiling().hitRate() - observed <= TOLERANCE;
  }

  /** The hit rate at today's size if the application had used the cache differently. */
  public double hitRateLoading(Rewrite.LoadRule rule) {
    try (Rewrite changed = Rewrite.loading(simulator.stream(), rule);
        var other = new Simulator(changed.stream(), simulator.conditions())) {
      return hitRate(other, configured);
    }
  }

  @Override
  public void close() {
    simulator.close();
    if (preloaded != null) {
      preloaded.close();
    }
  }

  private static Optional<PolicySpec> recordedPolicy(References stream) {
    try {
      return Optional.ofNullable(stream.description().text(Attributes.POLICY)).map(Policies::parse);
    } catch (UsageException fromALaterRelease) {
      return Optional.empty();
    }
  }
}
