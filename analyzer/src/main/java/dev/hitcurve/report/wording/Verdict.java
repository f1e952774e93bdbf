package dev.hitcurve.report.wording;

import dev.hitcurve.advice.StreamAnalysis;
import dev.hitcurve.advice.basis.Advice;
import dev.hitcurve.advice.sizing.OperatingPoint;
import dev.hitcurve.advice.trust.SelfCheck;
import dev.hitcurve.report.form.Numbers;

/** The answer for a stream in one sentence: what is wrong, today, the ideal size, the ceiling. */
public final class Verdict {
  private Verdict() {}

  public static String of(StreamAnalysis analysis) {
    if (analysis.isIdle()) {
      return "Too few lookups to judge: " + today(analysis) + ".";
    }
    String judgement = analysis.sizeAdvice().map(advice -> judgement(analysis, advice)).orElse("");
    String today = today(analysis);
    String sentence =
        (judgement.isEmpty() ? "" : judgement + ": ")
            + (today.isEmpty() ? "" : today + "; ")
            + ideal(analysis)
            + "the ceiling is "
            + Numbers.hitRate(analysis.ceiling())
            + ".";
    return Character.toUpperCase(sentence.charAt(0)) + sentence.substring(1);
  }

  private static String judgement(StreamAnalysis analysis, Advice advice) {
    boolean expiryLimits =
        analysis.advice().stream().anyMatch(each -> each.kind() == Advice.Kind.EXTEND_EXPIRY);
    return switch (advice.kind()) {
      case GROW -> "too small";
      case SHRINK -> "larger than it needs to be";
      case KEEP -> expiryLimits ? "limited by expiry, not by size" : "the right size";
      case REMOVE -> "of little use";
      default -> "";
    };
  }

  private static String today(StreamAnalysis analysis) {
    OperatingPoint today = analysis.today();
    Double observed = analysis.observedHitRate();
    if (today != null) {
      String size = Numbers.size(analysis.stream(), today.result().capacity());
      return observed != null && analysis.confidence().asRecorded()
          ? "today it holds %s and hits %s".formatted(size, Numbers.percent(observed))
          : "with today's limit of %s it would hit %s"
              .formatted(size, Numbers.hitRate(today.result()));
    }
    if (observed == null) {
      return "";
    }
    SelfCheck check = analysis.confidence().check();
    String subject =
        check == null
            ? "these caches together hit "
            : check.agrees() ? unlimited(analysis) : "it hits ";
    return "today " + subject + Numbers.percent(observed);
  }

  /** Some libraries declare their bound. That of others shows only when it is reached. */
  private static String unlimited(StreamAnalysis analysis) {
    return new StreamPhrases(analysis).declaresBound()
        ? "it has no size limit and hits "
        : "it has not reached a size limit and hits ";
  }

  private static String ideal(StreamAnalysis analysis) {
    OperatingPoint ideal = analysis.ideal();
    if (analysis.observedHitRate() != null && analysis.confidence().check() == null) {
      return ""; // One size for several caches would be the size of none of them.
    }
    if (ideal == null) {
      return "no size reaches "
          + Numbers.percent(analysis.goal().hitRate(analysis.ceiling().hitRate()))
          + ", and ";
    }
    if (ideal.size() == 0) {
      return "no size gains much over having no cache, and ";
    }
    return "the ideal size is %s%s, which would hit %s, and "
        .formatted(
            analysis.stream().sampled() ? "about " : "",
            Numbers.size(analysis.stream(), ideal.result().capacity()),
            Numbers.hitRate(ideal.result()));
  }
}
