package dev.hitcurve.replay;

import com.google.common.base.Suppliers;
import dev.hitcurve.model.References;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.estimate.SampleEstimate;
import dev.hitcurve.replay.play.Conditions;
import dev.hitcurve.replay.play.NextUses;
import dev.hitcurve.replay.play.Player;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.result.MissObserver;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.support.UsageException;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Says what any policy of any size does with one stream. It remembers results, and is thread-safe.
 */
public final class Simulator implements AutoCloseable {
  private record Run(PolicySpec policy, Capacity capacity) {}

  private final References stream;
  private final Conditions conditions;
  private final Expiry expiry;
  private final Player player;
  private final TypicalSeeds seeds;
  private final SampleEstimate estimate;
  private final Supplier<Long> footprint;
  private final Map<Run, Supplier<Result>> results = new ConcurrentHashMap<>();

  /** Steps that were made for this simulator alone. */
  private @Nullable Steps ownSteps;

  public Simulator(References stream, Conditions conditions) {
    this.stream = stream;
    this.conditions = conditions;
    Expiry given = conditions.expiry();
    expiry = given != null ? given : Expiry.recordedIn(stream.description());
    if (expiry.isFixed() && !stream.steps().timed()) {
      throw new UsageException("expiry needs times, and " + stream.name() + " has none");
    }
    if (conditions.ways() != Conditions.FULLY_ASSOCIATIVE && stream.sample().isPartial()) {
      throw new UsageException("--ways needs every key, and " + stream.name() + " is a sample");
    }
    player = new Player(stream, conditions, expiry);
    seeds = new TypicalSeeds(player, stream);
    estimate = new SampleEstimate(stream);
    footprint = Suppliers.memoize(this::sumOfHeaviestWeights);
  }

  /**
   * One for the cache used or set up in another way. The caller closes it.
   *
   * @param other null to keep the expiry
   */
  public Simulator changed(UnaryOperator<References> use, @Nullable Expiry other) {
    References used = use.apply(stream);
    var changed = new Simulator(used, other == null ? conditions : conditions.withExpiry(other));
    changed.ownSteps = used.steps().equals(stream.steps()) ? null : used.steps();
    return changed;
  }

  public References stream() {
    return stream;
  }

  public Conditions conditions() {
    return conditions;
  }

  public Expiry expiry() {
    return expiry;
  }

  /** The position of the first step that counts. */
  public long warmupEnd() {
    return conditions.warmup().end(stream);
  }

  /** A capacity that holds every key of the stream. */
  public Capacity everything(boolean weighted) {
    long kept = weighted ? footprint.get() : stream.keys().count();
    long limit = Math.min(Capacity.MAX_LIMIT, Math.round(kept / estimate.share()));
    return new Capacity(limit, weighted);
  }

  /** The most that an unlimited cache holds at once, which removals and expiry keep down. */
  public long mostHeld(boolean weighted) {
    return Math.round(
        (double) everything(weighted).limit()
            * (double) player.mostKeysHeld()
            / Math.max(1, stream.keys().count()));
  }

  /** The result of an unlimited cache. */
  public Result ceiling() {
    return stream.sample().isPartial()
        ? estimate.withBand(everything(false), 1, player::unlimited)
        : player.unlimited();
  }

  /** The misses that an unlimited cache takes on the steps as they are, unscaled. */
  public void observeCeiling(MissObserver observer) {
    player.unlimited(everything(false), observer);
  }

  /** With sets, the result is for the largest whole number of them that fits the capacity. */
  public Result replay(PolicySpec policy, Capacity capacity) {
    return results
        .computeIfAbsent(
            new Run(policy, capacity), run -> Suppliers.memoize(() -> compute(policy, capacity)))
        .get();
  }

  /** Shows an observer the replay of the steps as they are, unscaled. */
  public void observe(PolicySpec policy, Capacity capacity, MissObserver observer) {
    play(policy, estimate.scaledDown(usable(capacity)), observer);
  }

  /** Whether {@link #fromCurve} can answer for this policy, at any size in constant time. */
  public boolean hasCurve(PolicySpec policy, Capacity capacity) {
    return !stream.sample().isPartial() && player.hasCurve(policy, capacity);
  }

  /** LRU's result from one pass over all sizes. */
  public Result fromCurve(Capacity capacity) {
    return hasCurve(PolicySpec.LRU, capacity)
        ? player.fromCurve(capacity)
        : replay(PolicySpec.LRU, capacity);
  }

  /** The result of {@link #replay} by the quickest way. */
  public Result quickest(PolicySpec policy, Capacity capacity) {
    return hasCurve(policy, capacity) ? fromCurve(capacity) : replay(policy, capacity);
  }

  /** Its hit rate alone, which for a sample is quicker still. */
  public double hitRate(PolicySpec policy, Capacity capacity) {
    if (!stream.sample().isPartial()) {
      return quickest(policy, capacity).hitRate();
    }
    return estimate.hitRate(capacity, (small, observer) -> play(policy, small, observer));
  }

  /** Whether Bélády can be replayed, which needs every position to fit an int. */
  public boolean canLookAhead() {
    return stream.steps().count() <= NextUses.MAX_STEPS;
  }

  /** Gives back the memory that later streams may need. */
  @Override
  public void close() {
    player.discard();
    if (ownSteps != null) {
      ownSteps.discard();
    }
  }

  Player player() {
    return player;
  }

  private Result compute(PolicySpec policy, Capacity asked) {
    Capacity capacity = usable(asked);
    if (!stream.sample().isPartial()) {
      return play(policy, capacity, MissObserver.NONE);
    }
    double meanWeight =
        capacity.weighted()
            ? Math.max(1, (double) footprint.get() / Math.max(1, stream.keys().count()))
            : 1;
    return estimate.withBand(
        capacity, meanWeight, (small, observer) -> play(policy, small, observer));
  }

  private Result play(PolicySpec policy, Capacity capacity, MissObserver observer) {
    long bytes = HeapBudget.bytesFor(stream, policy, capacity, conditions);
    return HeapBudget.within(bytes, () -> seeds.play(policy, capacity, observer));
  }

  private Capacity usable(Capacity capacity) {
    int ways = conditions.ways();
    if (ways == Conditions.FULLY_ASSOCIATIVE) {
      return capacity;
    }
    if (capacity.weighted()) {
      throw new UsageException("--ways needs a size in entries or pages, not in bytes");
    }
    return ways >= capacity.limit() ? capacity : capacity.withLimit(capacity.limit() / ways * ways);
  }

  private long sumOfHeaviestWeights() {
    long[] heaviest = new long[stream.keys().count()];
    for (Steps.Block block = stream.steps().blocks(); block.next(); ) {
      for (int i = 0; i < block.length(); i++) {
        int key = Step.key(block.steps()[i]);
        heaviest[key] = Math.max(heaviest[key], block.weight(i));
      }
    }
    return Arrays.stream(heaviest).sum();
  }
}
