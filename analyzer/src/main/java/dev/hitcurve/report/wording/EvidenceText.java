package dev.hitcurve.report.wording;

import dev.hitcurve.advice.StreamAnalysis;
import dev.hitcurve.advice.basis.Advice;
import dev.hitcurve.advice.basis.Point;
import dev.hitcurve.advice.sizing.Cliff;
import dev.hitcurve.advice.sizing.OperatingPoint;
import dev.hitcurve.advice.sizing.Prediction;
import dev.hitcurve.advice.sizing.Prospect;
import dev.hitcurve.advice.sizing.SizeAdvisor;
import dev.hitcurve.model.Description;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.result.Misses;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.replay.size.SizeUnit;
import dev.hitcurve.report.form.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The sentences that back one piece of advice. */
public final class EvidenceText {
  private static final double NOTABLE = 0.01;

  private final StreamPhrases say;
  private final StreamAnalysis analysis;
  private final Prospect prospect;
  private final Advice advice;
  private final List<String> sentences = new ArrayList<>();

  private EvidenceText(AdviceText text) {
    say = text.say();
    analysis = say.analysis();
    prospect = analysis.prospect();
    advice = text.advice();
  }

  public static List<String> of(AdviceText text, Description recording) {
    var evidence = new EvidenceText(text);
    evidence.add(text.effect());
    switch (text.advice().kind()) {
      case GROW -> evidence.grow();
      case SHRINK, BOUND -> evidence.shrink();
      case KEEP -> evidence.keep();
      case REMOVE -> evidence.remove();

      case PROVIDE -> evidence.provide(text, recording);
      default -> evidence.detail();
    }
    evidence.sizing();
    return List.copyOf(evidence.sentences);
  }

  /** Only those without which the advice cannot be understood. */
  public static List<String> essential(AdviceText text) {
    var evidence = new EvidenceText(text);
    switch (text.advice().kind()) {
      case GROW, SHRINK, BOUND, PROVIDE -> evidence.heapLimit();
      case KEEP -> evidence.keep();
      case REMOVE -> evidence.remove();
      case CHANGE_POLICY -> {}
      default -> evidence.detail();
    }
    return List.copyOf(evidence.sentences);
  }

  /** Why an unlimited cache still misses. */
  public static String ceilingMisses(StreamPhrases say) {
    Misses misses = say.analysis().ceiling().misses();
    Map<String, Long> causes = new LinkedHashMap<>();
    causes.put("was never loaded before", misses.compulsory());
    causes.put(
        say.isPages() ? "was truncated or deleted" : "was removed by the application",
        misses.invalidated());
    causes.put("has expired", misses.expired());
    causes.values().removeIf(count -> count == 0);
    String subject =
        say.isPages() ? " of page reads are for a page that " : " of lookups are for a key that ";
    List<String> parts = new ArrayList<>();
    causes.forEach(
        (cause, count) ->
            parts.add(say.share(count) + (parts.isEmpty() ? subject : " for one that ") + cause));
    return String.join(", ", parts);
  }

  private void grow() {
    OperatingPoint today = analysis.today();
    Double before = advice.before();
    if (today != null && before != null && before < 1) {
      double share = Math.max(0, prospect.ceiling() - before) / (1 - before);
      add(
          (prospect.longerBy() == null ? "" : "At least ")
              + say.rate(share)
              + (analysis.trafficChanges() ? " of those" : " of today's")
              + " misses are for lack of room.");
    }
    for (Cliff cliff : prospect.landmarks().cliffs()) {
      if (cliff.ahead()) {
        add(
            "A cliff lies just ahead: "
                + say.hits(cliff.foot())
                + ", but "
                + say.hits(cliff.top())
                + ".");
      }
    }
    ladder();
  }

  private void shrink() {
    OperatingPoint today = analysis.today();
    Point least = prospect.landmarks().leastMemory();
    if (today == null) {
      add(
          (say.declaresBound() ? "Without a limit" : "Unless it has a limit already,")
              + " it grows with the keys, of which this trace has "
              + say.count(analysis.stream().distinct())
              + ".");
    } else if (today.size() > prospect.mostHeld() && !today.result().capacity().weighted()) {
      add(
          "It never fills: it comes to hold about "
              + Numbers.count(prospect.mostHeld(), "entry", "entries")
              + ".");
    }
    if (advice.restraint() == Advice.Restraint.MISSES) {
      add("The ideal size is smaller still, but would more than double the misses.");
    } else if (least != null
        && advice.restraint() != Advice.Restraint.HEAP
        && advice.size() != null
        && least.size() > advice.size().limit()
        && (today == null || least.size() < today.size())) {
      add("To keep today's hit rate, take " + say.size(least.capacity()) + ".");
    }
  }

  private void remove() {
    add(
        "Even without a limit it would hit only "
            + say.rate(prospect.ceiling())
            + (analysis.trafficChanges() ? "" : ": in this trace, " + ceilingMisses(say))
            + ".");
  }

  private void heapLimit() {
    add(advice.restraint() == Advice.Restraint.HEAP ? "The heap has room for no more." : "");
  }

  private void keep() {
    double gap = prospect.ceiling() - advice.after();
    switch (advice.restraint()) {
      case HEAP ->
          add(
              "A larger one would hit more often, but the heap has no room for it. Raise -Xmx first.");
      case WORTH ->
          add("A larger one would hit more often, but saves too little time to be worth it.");
      case UNKNOWN -> add("The recording is too short to tell what a smaller one would lose.");
      case BUSY -> add("A smaller one would do on average, but not in the busy period.");
      case SMALL_SAVING ->
          add(
              "A smaller one would do for this traffic, but frees too little to be worth the change.");
      case NONE, MISSES -> {
        add(
            gap < 0.0005
                ? "No larger size is known to hit more often."
                : "No larger size is known to gain more than " + StreamPhrases.points(gap) + ".");
        Point least = prospect.landmarks().leastMemory();
        if (least != null && advice.size() != null && least.size() < advice.size().limit()) {
          add("Below " + say.size(least.capacity()) + " it begins to lose hits.");
        }
        return;
      }
    }
    if (advice.restraint() == Advice.Restraint.HEAP
        || advice.restraint() == Advice.Restraint.WORTH) {
      ladder();
    }
  }

  private void ladder() {
    OperatingPoint today = analysis.today();
    List<String> rungs = new ArrayList<>();
    for (Prediction rung : prospect.ladder(today == null ? null : today.result().capacity())) {
      Long heap = say.heapAt(rung.size());
      if (advice.size() != null
          && !rung.capacity().equals(advice.size())
          && !(advice.detail() instanceof Advice.Sizing sizing
              && rung.size() == sizing.basis().size())
          && rung.hitRate() >= SizeAdvisor.USELESS) {
        rungs.add(
            say.hits(rung.point())
                + (heap == null || analysis.unit() == SizeUnit.BYTES
                    ? ""
                    : " in " + say.heap("", heap) + " of heap"));
      }
    }
    add(rungs.isEmpty() ? "" : "Other sizes: " + String.join("; ", rungs) + ".");
  }

  private void provide(AdviceText text, Description recording) {
    ladder();
    if (say.isPages()) {
      new ContainerText(recording, text.pageCacheBytes()).evidence().forEach(this::add);
    }
  }

  private void detail() {
    Advice.Detail detail = advice.detail();
    String at = advice.size() == null ? "without a size limit" : "at " + say.size(advice.size());
    if (detail instanceof Advice.LongerExpiry longer) {
      boolean first = advice.kind() == Advice.Kind.SET_EXPIRY;
      if (first) {
        add("Today they stay for ever, so the store grows with the keys.");
      } else if (advice.size() != null) {
        add("Expiry rather than size is the limit " + at + ".");
      }
      String lifetime = StreamPhrases.lifetime(longer.expiry());
      add(
          first
              ? "At this rate of lookups, expiry "
                  + lifetime
                  + " costs a point at most in the long run."
              : "The gain is for expiry " + lifetime + ", if the data may be that old.");
    } else if (detail instanceof Advice.InFront front) {
      inFront(front);
    } else if (detail instanceof Advice.OtherPolicy other) {
      add(
          "That is from replays of %s and %s in the same memory."
              .formatted(other.policy().label(), analysis.policy().label()));
    } else if (detail instanceof Advice.Scans scans) {
      add(
          "A scan is flushing the cache: %s, with %s of the lookups, mostly missed and pushed out entries that were needed again."
              .formatted(
                  Numbers.count(scans.count(), "burst", "bursts"), say.share(scans.lookups())));
      add("The gain is from a replay " + at + " in which those lookups store nothing.");
    } else if (detail instanceof Advice.Unfilled unfilled) {
      add(
          "Lookups are never filled: %s of them (%s) missed, and no value was stored."
              .formatted(say.count(unfilled.lookups()), say.share(unfilled.lookups())));
      add(
          advice.saving().misses() > 0
              ? "Where the value does not exist, cache a marker such as Optional.empty()."
              : "Filling them would gain little, and they keep the ceiling down.");
    }
  }

  private void inFront(Advice.InFront front) {
    Long nanos = front.lookupNanos();
    add(nanos == null ? "" : "A round trip takes about " + Numbers.duration((double) nanos) + ".");
    List<String> rungs = front.smaller().stream().map(say::hits).toList();
    add(rungs.isEmpty() ? "" : "Other sizes: " + String.join("; ", rungs) + ".");
    add(
        "It must compare keys as the store does, and lose those that this JVM evicts. It will not see what other JVMs change"
            + (Expiry.recordedIn(analysis.stream().description()).applies()
                ? " until its own copy expires."
                : ", so give it a lifetime if there are any."));
  }

  private void sizing() {
    Capacity size = advice.size();
    if (!(advice.detail() instanceof Advice.Sizing sizing) || size == null) {
      return;
    }
    if (sizing.headroom() && size.limit() > sizing.basis().size()) {
      add(
          "The advised size is about a tenth above "
              + say.size(sizing.basis().capacity())
              + ", below which the hit rate falls steeply.");
    }
    heapLimit();
    if (sizing.restraint() == Advice.Restraint.BUSY) {
      add("The advised size is for the busy period, which needs more than the trace on average.");
    }
    if (sizing.restraint() == Advice.Restraint.WORTH) {
      add("Beyond the advised size, the memory costs more than the time that it saves.");
    }
    if (prospect.at(size.limit()).extrapolated()) {
      add(
          "The advised size holds more keys than the recording saw, so its hit rate is extrapolated.");
    }
    Double elsewhere = analysis.answer().elsewhere();
    if (elsewhere != null && Math.abs(elsewhere - advice.after()) > NOTABLE) {
      add(
          (say.isSteady()
                  ? "From a cold start, this recording would hit %s at that size."
                  : "A service that runs on would hit about %s at that size; --horizon steady advises for one.")
              .formatted(Numbers.percent(elsewhere)));
    }
  }

  private void add(String sentence) {
    if (!sentence.isEmpty()) {
      sentences.add(sentence);
    }
  }
}
