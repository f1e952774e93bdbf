package dev.hitcurve.advice.trust;

import dev.hitcurve.advice.basis.CacheModel;
import dev.hitcurve.advice.trust.Caveat.Kind;
import dev.hitcurve.advice.trust.Confidence.Level;
import dev.hitcurve.model.Description;
import dev.hitcurve.model.References;
import dev.hitcurve.model.Trace;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.play.Conditions;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.trace.Attributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Looks for everything that could make a stream's results wrong. */
public final class CaveatFinder {
  private static final double GRAVE_MISMATCH = 0.05;
  private static final double GRAVE_SHARE_LOST = 0.01;
  private static final double FAST_GROWTH = 0.05;
  private static final long FEWEST_REFERENCES = 1000;

  private final Trace trace;
  private final CacheModel model;
  private final References stream;
  private final List<Caveat> caveats = new ArrayList<>();

  private CaveatFinder(Trace trace, CacheModel model) {
    this.trace = trace;
    this.model = model;
    stream = model.recorded;
  }

  /** {@code relied} are the results that the advice rests on. */
  public static Confidence of(Trace trace, CacheModel model, Growth growth, List<Result> relied) {
    SelfCheck check = SelfCheck.of(model, trace.descriptions().recording());
    var finder = new CaveatFinder(trace, model);
    if (check != null && !check.agrees()) {
      finder.add(Kind.MISMATCH, lowIf(Math.abs(check.difference()) > GRAVE_MISMATCH), 0);
    }
    if (relied.stream().anyMatch(result -> result.accuracy().tooThin())) {
      finder.add(Kind.THIN_SAMPLE, Level.LOW, 0);
    }
    finder.checkCompleteness();
    finder.checkLength(growth);
    finder.checkModel();
    finder.caveats.sort(Comparator.comparing(Caveat::allows).thenComparing(Caveat::kind));
    boolean asRecorded =
        model.simulator.conditions().equals(Conditions.AS_RECORDED)
            && !model.recorded.counts().wasResized();
    return new Confidence(check, growth, List.copyOf(finder.caveats), asRecorded);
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
    int unseen = model.isPages() ? trace.descriptions().mappedUnseen().size() : 0;
    if (unseen > 0) {
      add(Kind.MAPPED_UNSEEN, Level.LOW, unseen);
    }
    if (model.startsWarm() || (model.isPages() && recording.flag(Attributes.ATTACHED))) {
      add(Kind.WARM_START, Level.HIGH, model.residents);
    }
  }

  private void checkLength(Growth growth) {
    if (stream.sample().lookups() < FEWEST_REFERENCES) {
      add(Kind.FEW_REFERENCES, Level.LOW, 0);
    } else if (growth.continues()) {
      boolean mild = growth.isSteady() || growth.latest() <= FAST_GROWTH;
      add(Kind.STILL_GROWING, mild ? Level.HIGH : lowIf(growth.latest() >= 0.5), 0);
    }
    Expiry expiry = model.simulator.expiry();
    long shortest = Math.min(expiry.afterWrite(), expiry.afterAccess());
    if (expiry.applies() && shortest > trace.durationNanos()) {
      add(Kind.SHORTER_THAN_EXPIRY, Level.MEDIUM, shortest);
    }
  }

  private void checkModel() {
    if (model.policy.equals(PolicySpec.LINUX) && stream.sample().isPartial()) {
      add(Kind.SAMPLED_PAGES, Level.MEDIUM, 0);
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
