package dev.hitcurve.advice.basis;

import dev.hitcurve.library.Libraries;
import dev.hitcurve.library.Policies;
import dev.hitcurve.library.entry.CacheLibrary;
import dev.hitcurve.model.Description;
import dev.hitcurve.model.References;
import dev.hitcurve.model.Residents;
import dev.hitcurve.model.Rewrite;
import dev.hitcurve.model.StreamKind;
import dev.hitcurve.replay.Simulator;
import dev.hitcurve.replay.linux.Linux;
import dev.hitcurve.replay.linux.RecordedKernel;
import dev.hitcurve.replay.play.Conditions;
import dev.hitcurve.replay.play.Warmup;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.support.UsageException;
import dev.hitcurve.trace.Attributes;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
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

  private final @Nullable References preloaded;
  private final Outlook replayed;
  private @Nullable Outlook fromCold;
  private @Nullable SteadyOutlook steady;

  public CacheModel(References recorded, Conditions conditions) {
    this(recorded, conditions, List.of());
  }

  /** The first {@code linux} among the policies that the user asked for says which kernel it is. */
  public CacheModel(References recorded, Conditions conditions, List<PolicySpec> asked) {
    this.recorded = recorded;
    Description description = recorded.description();
    policy =
        recordedPolicy(description)
            .orElse(Linux.serves(recorded) ? linux(recorded, asked) : PolicySpec.LRU);
    weighted = description.isWeighed();
    configured = instances() > 1 ? null : bound(recorded).orElse(null);
    var found = new Residents(recorded);
    residents = Math.round(found.count() / recorded.sample().rate());
    // More of them than fit in the cache were not there at the start: their stores went unseen.
    boolean plausible =
        description.flag(Attributes.WARM)
            || configured == null
            || residents / 2 <= configured.limit();
    preloaded = residents > 0 && plausible ? Rewrite.preloading(recorded, found) : null;
    simulator = new Simulator(preloaded == null ? recorded : preloaded, conditions);
    replayed = new RecordingOutlook(simulator, policy, weighted);
  }

  /** The recording as it was, with what a warm cache is known to have held. */
  public Outlook replayed() {
    return replayed;
  }

  public Outlook under(Horizon horizon) {
    return horizon == Horizon.STEADY ? steady() : fromCold();
  }

  /** The recording in a cache that starts empty. */
  public synchronized Outlook fromCold() {
    if (fromCold == null) {
      fromCold =
          preloaded == null
              ? replayed
              : new RecordingOutlook(
                  new Simulator(recorded, simulator.conditions()), policy, weighted);
    }
    return fromCold;
  }

  public synchronized SteadyOutlook steady() {
    if (steady == null) {
      Conditions settled = simulator.conditions().withWarmup(Warmup.NONE);
      boolean same = preloaded == null && settled.equals(simulator.conditions());
      steady = SteadyOutlook.of(this, same ? simulator : new Simulator(recorded, settled));
    }
    return steady;
  }

  public static Optional<Capacity> bound(References stream) {
    return bound(stream.description());
  }

  public static Optional<Capacity> bound(Description stream) {
    Long weight = stream.number(Attributes.MAXIMUM_WEIGHT);
    return Optional.ofNullable(weight != null ? weight : stream.number(Attributes.MAXIMUM_SIZE))
        .map(limit -> new Capacity(Math.min(limit, Capacity.MAX_LIMIT), weight != null));
  }

  public boolean startsWarm() {
    return preloaded != null;
  }

  /** Whether the policy is the one that the trace names, and not a stand-in. */
  public boolean knowsPolicy() {
    return recordedPolicy(recorded.description()).isPresent();
  }

  public boolean isPages() {
    return recorded.kind() == StreamKind.PAGES;
  }

  /** Whether the user could set a size that was advised. */
  public boolean canBeSized() {
    return Libraries.canBeSized(recorded.description());
  }

  /** Whether a lookup leaves the JVM. */
  public boolean isRemote() {
    Description stream = recorded.description();
    return Libraries.of(stream).filter(library -> library.isRemote(stream)).isPresent();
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

  /** The entries or the weight that the real cache last held, if the agent could tell. */
  public @Nullable Long held() {
    return recorded.description().number(weighted ? Attributes.WEIGHT : Attributes.ENTRIES);
  }

  /** Whether the replays run with the cache's own bound and settings throughout. */
  public boolean isAsRecorded() {
    return simulator.conditions().equals(Conditions.AS_RECORDED) && !recorded.counts().wasResized();
  }

  /** Whether entries leave only for lack of room: none expires, and none is removed. */
  public boolean keepsAll() {
    return !simulator.expiry().applies() && recorded.counts().removals() == 0;
  }

  /** The part of a hit rate that is owed to evicted entries which the collector has spared. */
  public double revivedHits(Outlook outlook, Capacity size) {
    return policy.choice().parameters().getOrDefault(PolicySpec.REVIVED, 0.0) == 0
        ? 0
        : Math.max(
            0,
            outlook.hitRate(policy, size)
                - outlook.hitRate(policy.with(PolicySpec.REVIVED, 0), size));
  }

  /** Whether the garbage collector may take its entries. */
  public boolean hasCollectedValues() {
    String settings = Objects.toString(recorded.description().text(Attributes.UNMODELLED), "");
    return settings.contains("soft values") || settings.contains("weak values");
  }

  /** What an outlook gives for the cache as it is; null if the trace does not come from one. */
  public @Nullable Double hitRateToday(Outlook outlook) {
    Double observed = observedHitRate();
    return configured != null || (observed != null && isUnbounded(observed))
        ? (Double) outlook.hitRate(policy, configured)
        : observed;
  }

  /** Whether a cache without a recorded bound also behaved as if it had none. */
  public boolean isUnbounded(double observed) {
    return configured == null
        && instances() == 1
        && simulator.ceiling().hitRate() - observed <= TOLERANCE;
  }

  @Override
  public synchronized void close() {
    Stream.of(steady, fromCold, replayed).filter(Objects::nonNull).forEach(Outlook::close);
    if (preloaded != null) {
      preloaded.steps().discard();
    }
  }

  private static PolicySpec linux(References stream, List<PolicySpec> asked) {
    boolean mglru = Boolean.TRUE.equals(new RecordedKernel(stream).mglru());
    return asked.stream()
        .filter(PolicySpec::isLinux)
        .findFirst()
        .orElse(mglru ? PolicySpec.LINUX_MGLRU : PolicySpec.LINUX);
  }

  public static Optional<PolicySpec> recordedPolicy(Description stream) {
    try {
      return Optional.ofNullable(stream.text(Attributes.POLICY))
          .map(Policies::parse)
          .or(
              () ->
                  Libraries.of(stream)
                      .filter(CacheLibrary::lacksPolicy)
                      .map(library -> Libraries.recommendedPolicy()));
    } catch (UsageException fromALaterRelease) {
      return Optional.empty();
    }
  }
}
