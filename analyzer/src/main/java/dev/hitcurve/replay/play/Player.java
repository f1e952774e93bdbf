package dev.hitcurve.replay.play;

import com.google.common.base.Suppliers;
import dev.hitcurve.model.References;
import dev.hitcurve.model.step.Blocks;
import dev.hitcurve.replay.admission.Admission;
import dev.hitcurve.replay.cache.Cache;
import dev.hitcurve.replay.cache.Cursor;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.cache.Habitual;
import dev.hitcurve.replay.cache.Replay;
import dev.hitcurve.replay.cache.Setup;
import dev.hitcurve.replay.cache.Specialized;
import dev.hitcurve.replay.cache.StepColumn;
import dev.hitcurve.replay.cache.Weights;
import dev.hitcurve.replay.cache.layer.Expiring;
import dev.hitcurve.replay.cache.layer.SetAssociative;
import dev.hitcurve.replay.estimate.WeightedBound;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.policy.PolicyType;
import dev.hitcurve.replay.policy.PolicyType.Kind;
import dev.hitcurve.replay.result.Accuracy;
import dev.hitcurve.replay.result.MissObserver;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.support.UsageException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Replays the steps of a stream as they are. It knows nothing of sampling. Thread-safe. */
public final class Player {
  private final References stream;
  private final Conditions conditions;
  private final Expiry expiry;
  private final Baseline baseline;
  private final Supplier<Result> unlimited;
  private final StepColumn nextUses = new StepColumn(this::findNextUses);
  private final StepColumn previousUses;
  private final Supplier<LruCurve> lruCurve;
  private final Supplier<WeightedBound> weightedBound;

  public Player(References stream, Conditions conditions, Expiry expiry) {
    this.stream = stream;
    this.conditions = conditions;
    this.expiry = expiry;
    previousUses = new StepColumn(() -> PreviousUses.of(stream));
    long warmupEnd = conditions.warmup().end(stream);
    baseline = new Baseline(stream, expiry, warmupEnd, newCursor(false));
    unlimited =
        Suppliers.memoize(
            () -> unlimited(Capacity.entries(stream.keys().count()), MissObserver.NONE));

    lruCurve = Suppliers.memoize(() -> new LruCurve(stream, warmupEnd));
    weightedBound = Suppliers.memoize(() -> new WeightedBound(stream, newCursor(true), warmupEnd));
  }

  public Result unlimited() {
    return unlimited.get();
  }

  public Result unlimited(Capacity shownAs, MissObserver observer) {
    Cursor cursor = newCursor(false);
    IntFunction<long[]> masks = baseline.reader();
    Replay replay =
        misses -> {
          long[] ofBlock = masks.apply(cursor.block().number());
          for (int word = 0; word < MissObserver.words(cursor.block()); word++) {
            misses[word] = Baseline.missed(ofBlock, word);
          }
        };
    return run(cursor, shownAs, replay, null, observer);
  }

  public int mostKeysHeld() {
    return baseline.mostHeld();
  }

  public boolean hasCurve(PolicySpec policy, Capacity capacity) {
    return policy.equals(PolicySpec.LRU)
        && !capacity.weighted()
        && conditions.ways() == Conditions.FULLY_ASSOCIATIVE
        && conditions.admission() == null
        && baseline.isIndependentOfSize();
  }

  public Result fromCurve(Capacity capacity) {
    return withHits(capacity, lruCurve.get().hits(capacity.limit()), Accuracy.EXACT);
  }

  /** Bélády over weights is a bound, which has no misses for the observer to see. */
  public Result play(PolicySpec policy, Capacity capacity, MissObserver observer) {
    if (policy.type().kind() == Kind.OPTIMAL && capacity.weighted()) {
      return withHits(capacity, weightedBound.get().hits(capacity.limit()), Accuracy.BOUND);
    }
    Cursor cursor = newCursor(capacity.weighted());
    boolean hasSets =
        conditions.ways() != Conditions.FULLY_ASSOCIATIVE && conditions.ways() < capacity.limit();
    int ways = hasSets ? conditions.ways() : Conditions.FULLY_ASSOCIATIVE;
    Replay inOnePiece =
        (hasSets ? Optional.of(policy) : policy.unsegmented())
            .map(whole -> newReplay(whole, capacity, cursor, Conditions.FULLY_ASSOCIATIVE))
            .orElse(null);
    return run(cursor, capacity, newReplay(policy, capacity, cursor, ways), inOnePiece, observer);
  }

  public Cursor newCursor(boolean weighted) {
    return new Cursor(stream.steps(), weighted, nextUses, previousUses);
  }

  public Setup newSetup(PolicySpec policy, Capacity capacity, Cursor cursor) {
    int keys = stream.keys().count();
    return new Setup(
        stream,
        capacity.limit(),
        keys,
        capacity.weighted() ? Weights.forKeys(keys) : Weights.ALL_ONE,
        cursor,
        expiry,
        conditions.admission() != null,
        baseline.warmupEnd(),
        conditions.readAheadBytes(),
        policy.choice().parameters());
  }

  public Cache newCache(PolicyType type, Setup setup, int ways) {
    Cache cache;
    if (ways == Conditions.FULLY_ASSOCIATIVE) {
      cache = type.factory().apply(setup);
    } else if (type.kind() == Kind.WHOLE) {
      throw new UsageException(
          "--ways does not apply to " + type.name() + ", which is a whole cache");
    } else {
      cache = new SetAssociative(setup, ways, type.factory());
    }
    Admission admission = conditions.admission();
    if (admission != null && type.kind() != Kind.OPTIMAL) {
      cache = admission.inFrontOf(cache, setup);
    }
    return expiry.applies() && type.kind() != Kind.WHOLE ? new Expiring(setup, cache) : cache;
  }

  public void discard() {
    baseline.discard();
    nextUses.discard();
    previousUses.discard();
  }

  private Blocks<int[]> findNextUses() {
    return NextUses.of(stream, baseline);
  }

  private Replay newReplay(PolicySpec policy, Capacity capacity, Cursor cursor, int ways) {
    PolicyType type = policy.type();
    Setup setup = newSetup(policy, capacity, cursor);
    if (type.kind() != Kind.OPTIMAL && Habitual.isNeeded(stream.steps(), expiry)) {
      return new Habitual(stream, expiry, cursor, newCache(type, setup, ways));
    }
    boolean layered = type.kind() != Kind.OPTIMAL && (expiry.applies() || setup.mayBypass());
    Replay shortcut =
        layered || ways != Conditions.FULLY_ASSOCIATIVE ? null : type.shortcut().apply(setup);
    return shortcut != null
        ? shortcut
        : Specialized.stepByStep(cursor, newCache(type, setup, ways));
  }

  private Result run(
      Cursor cursor,
      Capacity capacity,
      Replay replay,
      @Nullable Replay inOnePiece,
      MissObserver observer) {
    var tally = new Tally(capacity);
    int words = (int) Math.min(Blocks.LENGTH, stream.steps().count()) / Long.SIZE + 1;
    long[] counted = new long[words];
    long[] missed = new long[words];
    long[] missedInOnePiece = inOnePiece == null ? missed : new long[words];
    IntFunction<long[]> masks = baseline.reader();
    while (cursor.nextBlock()) {
      Arrays.fill(missed, 0);
      replay.playBlock(missed);
      if (inOnePiece != null) {
        Arrays.fill(missedInOnePiece, 0);
        inOnePiece.playBlock(missedInOnePiece);
      }
      tally.add(
          cursor.block(), masks.apply(cursor.block().number()), counted, missed, missedInOnePiece);
      observer.played(cursor.block(), counted, missed);
    }
    replay.finish();
    return tally.result().withTraffic(replay.traffic());
  }

  private Result withHits(Capacity capacity, long hits, Accuracy accuracy) {
    Result best = unlimited();
    return new Result(
        capacity,
        best.references(),
        best.misses().withCapacity(best.hits() - hits),
        null,
        accuracy);
  }
}
