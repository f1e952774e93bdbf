package dev.hitcurve.report.wording;

import dev.hitcurve.advice.StreamAnalysis;
import dev.hitcurve.advice.basis.Advice;
import dev.hitcurve.advice.basis.Point;
import dev.hitcurve.advice.sizing.Cliff;
import dev.hitcurve.advice.sizing.OperatingPoint;
import dev.hitcurve.model.Description;
import dev.hitcurve.replay.result.Misses;
import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.trace.Attributes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The sentences that back one piece of advice. */
public final class EvidenceText {
  private final StreamPhrases say;
  private final StreamAnalysis analysis;
  private final Advice advice;
  private final List<String> sentences = new ArrayList<>();

  private EvidenceText(AdviceText text) {
    say = text.say();
    analysis = say.analysis();
    advice = text.advice();
  }

  public static List<String> of(AdviceText text, Description recording) {
    var evidence = new EvidenceText(text);
    evidence.add(text.effect());
    switch (text.advice().kind()) {
      case GROW -> evidence.grow();
      case SHRINK, BOUND -> evidence.shrink();
      case KEEP -> evidence.keep();
      case REMOVE ->
          evidence.add(
              "Even without a limit it would hit only "
                  + Numbers.hitRate(evidence.analysis.ceiling())
                  + ": "
                  + ceilingMisses(text.say())
                  + ".");
      case PROVIDE -> evidence.provide(text, recording);
      default -> evidence.detail();
    }
    evidence.headroom();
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
    if (today != null) {
      Misses misses = today.result().misses();
      add(
          say.rate(
                  (double) (misses.capacity() + misses.conflict())
                      / (double) Math.max(1, misses.total()))
              + " of today's misses are for lack of room.");
    }
    for (Cliff cliff : analysis.landmarks().cliffs()) {
      if (cliff.ahead()) {
        add(
            "A cliff lies just ahead: "
                + say.hits(cliff.foot())
                + ", but "
                + say.hits(cliff.top())
                + ".");
      }
    }
    Point knee = analysis.landmarks().knee();
    if (knee != null && today != null && knee.size() > today.size()) {
      add("If memory is short, " + say.hits(knee) + ".");
    }
  }

  private void shrink() {
    OperatingPoint today = analysis.today();
    Point least = analysis.landmarks().leastMemory();
    if (today == null) {
      add(
          (say.declaresBound() ? "Without a limit" : "Unless it has a limit already,")
              + " it grows with the keys, of which this trace has "
              + say.count(analysis.stream().distinct())
              + ".");
    } else if (!today.result().capacity().weighted()
        && today.size() > analysis.stream().distinct()) {
      add(
          "It never fills: the trace has only "
              + say.count(analysis.stream().distinct())
              + " keys.");
    }
    if (advice.detail() instanceof Advice.Sizing sizing && sizing.spares()) {
      add("The ideal size is smaller still, but would more than double the misses.");
    } else if (least != null
        && advice.size() != null
        && least.size() > advice.size().limit()
        && (today == null || least.size() < today.size())) {
      add("To keep today's hit rate, take " + say.size(least.capacity()) + ".");
    }
  }

  private void keep() {
    double gap = analysis.ceiling().hitRate() - advice.after();
    add(
        gap < 0.0005
            ? "No larger size would hit more often."
            : "No larger size gains more than " + StreamPhrases.points(gap) + ".");
    Point least = analysis.landmarks().leastMemory();
    if (least != null && advice.size() != null) {
      add("Below " + say.size(least.capacity()) + " it begins to lose hits.");
    }
  }

  private void provide(AdviceText text, Description recording) {
    Point knee = analysis.landmarks().knee();
    if (knee != null) {
      add("If memory is short, " + say.hits(knee) + ".");
    }
    Long limit = recording.number(Attributes.MEMORY_LIMIT_BYTES);
    Long resident = recording.number(Attributes.RESIDENT_BYTES);
    if (say.isPages() && limit != null && resident != null) {
      long left = Math.max(0, limit - resident);
      add(
          "The memory limit of %s leaves %s beside the process, which is %s."
              .formatted(
                  Numbers.bytes((double) limit),
                  Numbers.bytes((double) left),
                  left >= text.pageCacheBytes() ? "enough" : "too little"));
    }
  }

  private void detail() {
    Advice.Detail detail = advice.detail();
    String at = advice.size() == null ? "without a size limit" : "at " + say.size(advice.size());
    if (detail instanceof Advice.LongerExpiry longer) {
      add(
          "Expiry rather than size is the limit %s: %s of lookups find their entry expired, however large the cache."
              .formatted(at, say.share(analysis.ceiling().misses().expired())));
      add(
          "The gain is for expiry "
              + StreamPhrases.lifetime(longer.expiry())
              + ", if the data may be that old.");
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

  private void headroom() {
    if (advice.detail() instanceof Advice.Sizing sizing
        && advice.size() != null
        && advice.size().limit() > sizing.basis().size()) {
      add(
          "This leaves headroom, because the hit rate falls steeply below "
              + say.size(sizing.basis().capacity())
              + ".");
    }
  }

  private void add(String sentence) {
    if (!sentence.isEmpty()) {
      sentences.add(sentence);
    }
  }
}
