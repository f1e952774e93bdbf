package dev.hitcurve.api;

import dev.hitcurve.advice.StreamAnalysis;
import dev.hitcurve.advice.sizing.OperatingPoint;
import dev.hitcurve.model.Description;
import dev.hitcurve.report.wording.AdviceText;
import dev.hitcurve.report.wording.ConfidenceText;
import dev.hitcurve.report.wording.StreamPhrases;
import dev.hitcurve.report.wording.Verdict;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * The answer for one cache, or for the page cache. Sizes are in its {@link #unit}, and hit rates
 * from 0 to 1. A figure that the trace cannot tell is empty, and {@link #verdict} says why.
 */
public final class CacheAnalysis {
  private final StreamAnalysis analysis;
  private final StreamPhrases say;
  private final Description recording;

  CacheAnalysis(StreamAnalysis analysis, Description recording) {
    this.analysis = analysis;
    this.recording = recording;
    say = new StreamPhrases(analysis);
  }

  public String name() {
    return analysis.stream().name();
  }

  /** The one that the cache really uses; {@code lru} where that is unknown. */
  public String policy() {
    return analysis.policy().label();
  }

  /** What sizes count: {@code entries}, {@code pages}, {@code bytes} or {@code weight}. */
  public String unit() {
    return analysis.unit().label();
  }

  /** What the advice and the ideal size are for: {@code steady} or {@code recording}. */
  public String horizon() {
    return StreamPhrases.label(analysis.answer().horizon());
  }

  /** The answer in a sentence, which suits the message of a failed assertion. */
  public String verdict() {
    return MethodNames.in(Verdict.of(analysis));
  }

  /** Empty unless the trace comes from a cache with a limit. */
  public OptionalLong configuredSize() {
    OperatingPoint today = analysis.today();
    return today == null ? OptionalLong.empty() : OptionalLong.of(today.size());
  }

  /** What the application saw while it was recorded. */
  public OptionalDouble observedHitRate() {
    return optional(analysis.observedHitRate());
  }

  /** What the cache hits as it is configured, under the horizon. */
  public OptionalDouble hitRateToday() {
    return optional(analysis.hitRateToday());
  }

  /** The most that any size is known to hit, under the horizon. */
  public double ceiling() {
    return analysis.prospect().ceiling();
  }

  /** The smallest size that meets the target or comes near the ceiling, under the horizon. */
  public Optional<CurvePoint> idealSize() {
    return Optional.ofNullable(analysis.idealIn(analysis.prospect())).map(CurvePoint::new);
  }

  /**
   * Whether the curve still rises where the trace's knowledge ends, so that the ideal size may be
   * larger.
   */
  public boolean idealSizeIsLowerBound() {
    return idealSize().isPresent() && analysis.prospect().atLeast();
  }

  /** What each size would hit in the long run, whatever the horizon; the smallest first. */
  public List<CurvePoint> steadyCurve() {
    return analysis.answer().steady().curve().stream()
        .filter(point -> point.size() > 0)
        .map(CurvePoint::new)
        .toList();
  }

  /**
   * The point of the steady curve at today's size, the advised one or one that the settings name.
   *
   * @throws IllegalArgumentException if the curve has no such point
   */
  public CurvePoint steadyAt(long size) {
    return steadyCurve().stream()
        .filter(point -> point.size() == size)
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the curve of %s has no point at %d %s; ask for one with AnalysisSettings.size()"
                        .formatted(name(), size, unit())));
  }

  /** The most valuable first. */
  public List<CacheAdvice> advice() {
    return analysis.advice().stream()
        .map(each -> new CacheAdvice(new AdviceText(say, each), recording))
        .toList();
  }

  /** The one piece of advice that is about the size, which may be to keep it. */
  public Optional<CacheAdvice> sizeAdvice() {
    return analysis.sizeAdvice().map(each -> new CacheAdvice(new AdviceText(say, each), recording));
  }

  public ConfidenceLevel confidence() {
    return ConfidenceLevel.valueOf(analysis.confidence().level().name());
  }

  /** What limits the confidence, in sentences; the gravest first. */
  public List<String> caveats() {
    return analysis.confidence().caveats().stream()
        .map(new ConfidenceText(say)::caveat)
        .map(MethodNames::in)
        .toList();
  }

  @Override
  public String toString() {
    return name() + ": " + verdict();
  }

  boolean isAlsoCalled(String name) {
    return analysis.stream().description().otherNames().contains(name);
  }

  static OptionalDouble optional(@Nullable Double value) {
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }
}
