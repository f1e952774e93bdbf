package dev.hitcurve.advice.trust;

import dev.hitcurve.advice.basis.Advice;
import dev.hitcurve.advice.basis.CacheModel;
import dev.hitcurve.advice.basis.Horizon;
import dev.hitcurve.advice.chain.ChainPlace;
import dev.hitcurve.advice.sizing.Prediction;
import dev.hitcurve.advice.sizing.Prospect;
import dev.hitcurve.advice.steady.Band;
import dev.hitcurve.advice.trust.Caveat.Kind;
import dev.hitcurve.advice.trust.Confidence.Level;
import dev.hitcurve.model.Description;
import dev.hitcurve.model.References;
import dev.hitcurve.model.Trace;
import dev.hitcurve.model.habit.LoadedAttributes;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.trace.Attributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks for everything that could make a stream's results wrong. */
public final class CaveatFinder {
  /** The widest bands of high and of medium confidence. */
  private static final double NARROW = 0.02;

  private static final double WIDE = 0.1;
  private static final double GRAVE_SHARE_LOST = 0.01;
  private static final double FAST_GROWTH = 0.05;
  private static final long FEWEST_REFERENCES = 1000;

  private final Trace trace;
  private final CacheModel model;
  private final Horizon horizon;
  private final References stream;
  private final List<Caveat> caveats = new ArrayList<>();

  public CaveatFinder(Trace trace, CacheModel model, Horizon horizon) {
    this.horizon = horizon;
    this.trace = trace;
    this.model = model;
    stream = model.recorded;
  }

  /** Adds those that another analysis has found. */
  public CaveatFinder with(List<Caveat> found) {
    caveats.addAll(found);
    return this;
  }

  /** {@code relied} are the replays at today's and the ideal size. */
  public Confidence find(
      @Nullable SelfCheck check,
      KernelCheck kernel,
      Growth growth,
      List<Result> relied,
      Prospect prospect,
      List<Advice> advice,
      @Nullable ChainPlace chain) {
    if (check != null && !check.agrees()) {
      add(Kind.MISMATCH, lowIf(check.refutes()), 0);
    }
    if (relied.stream().anyMatch(result -> result.accuracy().tooThin())) {
      add(Kind.THIN_SAMPLE, Level.LOW, 0);
    }
    checkCompleteness();
    caveats.addAll(kernel.caveats());
    if (stream.sample().lookups() < FEWEST_REFERENCES && !kernel.refutes()) {
      add(Kind.FEW_REFERENCES, Level.LOW, 0);
    } else if ((check == null || !check.refutes()) && !kernel.refutes()) {
      checkBands(prospect, advice);
      if (horizon == Horizon.RECORDING) {
        checkLength(growth);
      }
    }
    checkModel();
    if (chain != null) {
      add(Kind.BEHIND, chain.predictable() ? Level.HIGH : Level.LOW, 0);
    }
    if (model.hasCollectedValues()) {
      boolean grows = advice.stream().anyMatch(each -> each.kind() == Advice.Kind.GROW);
      add(Kind.COLLECTED_VALUES, lowIf(grows), 0);
    }
    caveats.sort(Comparator.comparing(Caveat::allows).thenComparing(Caveat::kind));
    return new Confidence(check, kernel, growth, List.copyOf(caveats), model.isAsRecorded());
  }

  private void checkBands(Prospect prospect, List<Advice> advice) {
    double widest =
        Stream.concat(
                advice.stream().map(Advice::band),
                Stream.ofNullable(prospect.ideal()).map(Prediction::band))
            .mapToDouble(Band::error)
            .max()
            .orElse(0);
    if (widest > NARROW) {
      add(Kind.WIDE_BAND, lowIf(widest > WIDE), (long) Math.ceil(1000 * widest));
    }
    Double longerBy = prospect.longerBy();
    if (longerBy != null) {
      long length = stream.steps().timed() ? trace.durationNanos() : stream.sample().lookups();
      add(Kind.STILL_RISING, Level.HIGH, (long) (longerBy * (double) length));
    }
  }

  private void checkCompleteness() {
    Description recording = trace.descriptions().recording();
    long lost = recording.number(Attributes.LOST_EVENTS, 0);
    if (lost > 0) {
      add(
          Kind.LOST_EVENTS,
          lowIf((double) lost > GRAVE_SHARE_LOST * (double) stream.counts().lookups()),
          lost);
    }
    if (!stream.sample().omission().restIsTypical()) {
      add(Kind.UNTYPICAL_REST, Level.LOW, 0);
    }

    if (horizon == Horizon.RECORDING
        && (model.startsWarm() || (model.isPages() && recording.flag(Attributes.ATTACHED)))) {
      add(Kind.WARM_START, Level.HIGH, 0);
    }
  }

  private void checkLength(Growth growth) {
    if (growth.continues()) {
      boolean mild = growth.isSteady() || growth.latest() <= FAST_GROWTH;
      add(Kind.STILL_GROWING, mild ? Level.HIGH : lowIf(growth.latest() >= 0.5), 0);
    }
    Expiry expiry = model.simulator.expiry();
    long shortest = expiry.shortest();
    if (expiry.applies() && shortest > trace.durationNanos()) {
      add(Kind.SHORTER_THAN_EXPIRY, Level.MEDIUM, shortest);
    }
  }

  private void checkModel() {
    if (model.policy.isLinux() && stream.sample().isPartial()) {
      add(Kind.SAMPLED_PAGES, Level.MEDIUM, 0);
    }
    if (stream.description().text(LoadedAttributes.SWEEPS_BY) != null) {
      add(Kind.VIEW_SWEEPS, Level.HIGH, 0);
    }
    double revived =
        model.configured == null ? 0 : model.revivedHits(model.replayed(), model.configured);
    if (revived >= NARROW) {
      add(Kind.REVIVED_ENTRIES, Level.MEDIUM, Math.round(1000 * revived));
    }
    if (model.instances() > 1) {
      add(Kind.SEVERAL_INSTANCES, Level.LOW, model.instances());
    }
    if (stream.counts().wasResized()) {
      add(Kind.RESIZED, Level.MEDIUM, stream.counts().lastResizeNanos());
    }
    if (stream.description().text(Attributes.HASH_CODE_KEY_TYPES) != null) {
      add(Kind.HASH_CODE_KEYS, Level.MEDIUM, 0);
    }
    if (stream.description().text(Attributes.UNMODELLED) != null) {
      add(Kind.UNMODELLED_SETTINGS, Level.MEDIUM, 0);
    }
    if (!model.knowsPolicy()
        && (model.observedHitRate() != null
            || stream.description().text(Attributes.POLICY) != null)) {
      add(Kind.UNKNOWN_POLICY, Level.MEDIUM, 0);
    }
  }

  private void add(Kind kind, Level allows, long amount) {
    caveats.add(new Caveat(kind, allows, amount));
  }

  private static Level lowIf(boolean grave) {
    return grave ? Level.LOW : Level.MEDIUM;
  }
}
