package dev.hitcurve.advice.live;

import dev.hitcurve.advice.Provenance;
import dev.hitcurve.advice.basis.CacheModel;
import dev.hitcurve.advice.live.LiveAdvice.Kind;
import dev.hitcurve.advice.usage.Ledgers;
import dev.hitcurve.library.Libraries;
import dev.hitcurve.model.Description;
import dev.hitcurve.model.StreamKind;
import dev.hitcurve.model.step.Note;
import dev.hitcurve.replay.live.Blueprint;
import dev.hitcurve.replay.live.Drawn;
import dev.hitcurve.replay.live.EndlessReplay;
import dev.hitcurve.replay.live.Factors;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.policy.PolicyType;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Marks;
import dev.hitcurve.trace.Op;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The replays of one stream, and how far they can be trusted. */
public final class LiveModel {
  /** With fewer entries a sampled replay is coarse, and with a fifth of them it says nothing. */
  private static final int FEWEST_ENTRIES = 100;

  /** Sweeps that remove this share of what is stored decide what a cache holds. */
  private static final double NOTABLE_SWEEPS = 0.05;

  /** A replay that differs from the real cache is given so many lookups to come round. */
  private static final long PROBATION = 20_000;

  private static final double SWEEP_MEMORY_NANOS = 3600e9;

  public final EndlessReplay replay;
  private final MissPredictor predictor = new MissPredictor();
  private boolean knowsOutcomes;
  private boolean agrees = true;
  private long lookupsJudged;
  private double swept;
  private double stored;

  public LiveModel(EndlessReplay replay) {
    this.replay = replay;
  }

  /** Empty unless the stream is one cache with a limit. */
  public static Optional<Blueprint> blueprint(Description stream) {
    PolicySpec policy = CacheModel.recordedPolicy(stream).orElse(PolicySpec.LRU);
    return CacheModel.bound(stream)
        .filter(
            size ->
                stream.number(Attributes.INSTANCES, 1) == 1
                    && StreamKind.of(stream) == StreamKind.CACHE)
        .filter(size -> policy.type().kind() != PolicyType.Kind.OPTIMAL)
        .map(size -> new Blueprint(stream, policy, size));
  }

  /** For a stream without replays. */
  public static Prospects without(Description stream) {
    if (StreamKind.of(stream) == StreamKind.PAGES) {
      return Prospects.none(null, Kind.PAGE_CACHE);
    } else if (stream.number(Attributes.INSTANCES, 1) > 1) {
      return Prospects.none(null, Kind.SEVERAL_CACHES);
    }
    Capacity size = CacheModel.bound(stream).orElse(null);
    Kind why = size == null ? Kind.NO_LIMIT : Kind.NOT_REPLAYED;
    return Prospects.none(size, Ledgers.isLedger(stream) ? Kind.MUST_KEEP_ALL : why);
  }

  public void add(Event event, long timeNanos) {
    swept += event.op == Op.REMOVE && Note.has(Marks.of(event), Marks.SWEPT) ? 1 : 0;
    stored += event.op == Op.PUT || event.op == Op.LOAD ? 1 : 0;
    replay.add(event, timeNanos);
  }

  /** Ends a stretch with these real counts. It is whole if none of its events were missing. */
  public LookupCounts close(long lookups, long misses, Drawn drawn, long nanos, boolean whole) {
    knowsOutcomes = drawn.knowsOutcomes;
    swept *= Math.exp(-(double) nanos / SWEEP_MEMORY_NANOS);
    stored *= Math.exp(-(double) nanos / SWEEP_MEMORY_NANOS);
    LookupCounts counts =
        whole
            ? predictor.predict(lookups, misses, drawn, nanos, replay)
            : predictor.bridge(lookups, misses);
    if (knowsOutcomes && replay.isSettled(Factors.TODAY)) {
      lookupsJudged += drawn.lookups;
      // The two limits keep a replay that is near one of them from changing sides all the time.
      agrees = Math.abs(predictor.gain(Factors.TODAY)) <= (agrees ? 1.5 : 1) * CacheModel.TOLERANCE;
    }
    return counts;
  }

  public Prospects prospects(Description stream, Description recording) {
    Capacity size = CacheModel.bound(stream).orElseThrow();
    boolean hasEvicted = replay.mostHeld(Factors.COUNT - 1) > replay.mostHeld(0);
    boolean isSwept = swept > NOTABLE_SWEEPS * stored && hasEvicted;
    List<Standing> standings =
        IntStream.range(0, Factors.COUNT)
            .mapToObj(factor -> isSwept || isRefuted() ? Standing.UNKNOWN : standing(factor))
            .toList();
    LiveAdvice advice;
    if (Ledgers.isLedger(stream) || !Libraries.canBeSized(stream)) {
      advice = LiveAdvice.of(Ledgers.isLedger(stream) ? Kind.MUST_KEEP_ALL : Kind.NOT_SETTABLE);
    } else if (isSwept) {
      advice = LiveAdvice.of(Kind.SWEPT);
    } else if (isRefuted() && standing(Factors.TODAY) == Standing.SETTLING) {
      advice = LiveAdvice.of(Kind.DISAGREES);
    } else {
      advice =
          new LiveAdviser(stream, size.limit(), replay, predictor, standings).advise(recording);
    }
    if (advice.kind() == Kind.SHRINK && new Provenance(stream).isSmallAndInternal(size.limit())) {
      advice = LiveAdvice.of(Kind.OF_A_DEPENDENCY);
    }
    return new Prospects(size, standings, replay.rate(), advice);
  }

  private boolean isRefuted() {
    return !agrees && lookupsJudged >= PROBATION;
  }

  private Standing standing(int factor) {
    double entries = replay.entries(factor);
    if (replay.rate() < 1 && entries < FEWEST_ENTRIES) {
      return 5 * entries < FEWEST_ENTRIES ? Standing.UNKNOWN : Standing.COARSE;
    }
    return agrees && replay.isSettled(factor) ? Standing.SETTLED : Standing.SETTLING;
  }
}
