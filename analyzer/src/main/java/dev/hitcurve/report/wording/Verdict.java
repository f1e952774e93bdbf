package dev.hitcurve.report.wording;

import dev.hitcurve.advice.StreamAnalysis;
import dev.hitcurve.advice.basis.Advice;
import dev.hitcurve.advice.chain.ChainPlace;
import dev.hitcurve.advice.sizing.OperatingPoint;
import dev.hitcurve.advice.sizing.Prediction;
import dev.hitcurve.advice.sizing.Prospect;
import dev.hitcurve.advice.trust.SelfCheck;
import dev.hitcurve.library.Libraries;
import dev.hitcurve.library.entry.CacheLibrary;
import dev.hitcurve.report.form.Numbers;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The answer for a stream in one sentence: what is wrong, today, the ideal size, the ceiling. */
public final class Verdict {
  private Verdict() {}

  public static String of(StreamAnalysis analysis) {
    var say = new StreamPhrases(analysis);
    Optional<String> danger = Libraries.whyItMustKeepAll(analysis.stream().description());
    if (danger.isPresent()) {
      return "Never limit this cache or let its entries expire: " + danger.get() + ".";
    }
    if (analysis.isIdle()) {
      return "Too few lookups to judge: " + today(say, analysis.observedHitRate()) + ".";
    }
    if (analysis.confidence().kernel().refutes()) {
      return "No size can be advised: "
          + new KernelCheckText(analysis.confidence().kernel()).refusal();
    }
    Optional<CacheLibrary> unsized = say.library().filter(library -> !analysis.canBeSized());
    if (unsized.isPresent()) {
      Double seen = analysis.observedHitRate();
      return "No size is advised, since %s%s."
          .formatted(
              unsized.get().whyUnsized(analysis.stream().description()),
              seen == null ? "" : ": today it hits " + Numbers.percent(seen));
    }
    if (analysis.isRefuted()) {
      return "No size can be advised: "
          + today(say, analysis.observedHitRate())
          + ", which the replay does not reproduce.";
    }
    ChainPlace chain = analysis.answer().chain();
    if (chain != null && !chain.predictable()) {
      return "No size can be advised yet: %s, but that will change with %s."
          .formatted(today(say, analysis.observedHitRate()), chain.outer());
    }
    String judgement = judgement(analysis);
    String today = today(say, analysis.hitRateToday());
    String sentence =
        (judgement.isEmpty() ? "" : judgement + ": ")
            + (today.isEmpty() ? "" : today + "; ")
            + (chain == null ? "" : new ChainText(say, chain).premise())
            + say.horizon()
            + " "
            + ideal(say)
            + ".";
    return say.device().map(device -> device.lead() + " ").orElse("")
        + Character.toUpperCase(sentence.charAt(0))
        + sentence.substring(1);
  }

  /** What the cache is, such as "too small"; empty where its size today is unknown. */
  public static String judgement(StreamAnalysis analysis) {
    return analysis.sizeAdvice().map(advice -> judgement(analysis, advice)).orElse("");
  }

  private static String judgement(StreamAnalysis analysis, Advice advice) {
    return switch (advice.kind()) {
      case GROW -> "too small";
      case SHRINK ->
          advice.restraint() == Advice.Restraint.HEAP
              ? "too large for the heap"
              : "larger than it needs to be";
      case KEEP -> whyKept(analysis, advice.restraint());
      case REMOVE -> "of little use";
      default -> "";
    };
  }

  private static String whyKept(StreamAnalysis analysis, Advice.Restraint restraint) {
    if (analysis.advice().stream().anyMatch(each -> each.kind() == Advice.Kind.EXTEND_EXPIRY)) {
      return "limited by expiry, not by size";
    }
    return switch (restraint) {
      case HEAP -> "limited by the heap";
      case WORTH -> "as large as pays";
      case UNKNOWN -> "large enough";
      case SMALL_SAVING -> "large enough, and cheap";
      case NONE, MISSES, BUSY -> "the right size";
    };
  }

  private static String today(StreamPhrases say, @Nullable Double hitRate) {
    StreamAnalysis analysis = say.analysis();
    if (hitRate == null) {
      return "";
    }
    boolean seen = hitRate.equals(analysis.observedHitRate());
    String hits =
        (seen ? "hits " : say.isSteady() ? "settles at " : "would hit ") + say.today(hitRate);
    OperatingPoint today = analysis.today();
    if (today != null) {
      String size = say.size(today.result().capacity());
      return analysis.observedHitRate() != null && (analysis.confidence().asRecorded() || seen)
          ? "today it holds up to %s and %s".formatted(size, hits)
          : "with today's limit of %s it would hit %s".formatted(size, say.rate(hitRate));
    }
    SelfCheck check = analysis.confidence().check();
    if (check == null) {
      return "today these caches together hit " + say.today(hitRate);
    }
    // Some libraries declare their bound. That of others shows only when it is reached.
    String unlimited =
        say.declaresBound() ? "has no size limit and " : "has not reached a size limit and ";
    return "today it " + (check.agrees() ? unlimited : "") + hits;
  }

  private static String ideal(StreamPhrases say) {
    StreamAnalysis analysis = say.analysis();
    Prospect prospect = analysis.prospect();
    Prediction ideal = prospect.ideal();
    boolean open = prospect.longerBy() != null;
    String ceiling = "the ceiling is " + (open ? "above " : "") + say.rate(prospect.ceiling());
    if (analysis.observedHitRate() != null && analysis.confidence().check() == null) {
      return ceiling; // One size for several caches would be the size of none of them.
    }
    Advice advised = say.resizing().orElse(null);
    if (ideal != null
        && advised != null
        && (say.isPages() || !ideal.capacity().equals(advised.size()))) {
      return "the advised size is %s, which would hit %s, and %s"
          .formatted(say.advisedSize(), say.band(advised.band()), ceiling);
    }
    if (ideal == null) {
      return "no size %s %s, and %s"
          .formatted(
              open ? "is known to reach" : "reaches",
              Numbers.percent(analysis.goal().hitRate(prospect.ceiling())),
              ceiling);
    }
    if (ideal.size() == 0) {
      return "no size gains much over having no cache, and " + ceiling;
    }
    String size =
        "%s, which would hit %s".formatted(say.size(ideal.capacity()), say.band(ideal.band()));
    return prospect.atLeast()
        ? "the ideal size is at least " + size
        : "the ideal size is %s%s, and %s"
            .formatted(
                analysis.stream().sampled() || say.isSteady() ? "about " : "", size, ceiling);
  }
}
