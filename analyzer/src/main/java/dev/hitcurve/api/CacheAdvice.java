package dev.hitcurve.api;

import dev.hitcurve.advice.basis.Advice;
import dev.hitcurve.model.Description;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.report.wording.AdviceText;
import dev.hitcurve.report.wording.Paste;
import dev.hitcurve.report.wording.StreamPhrases;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/** One change to a cache, or the finding that it needs none. Hit rates are from 0 to 1. */
public final class CacheAdvice {
  private final AdviceText text;
  private final Advice advice;
  private final Description recording;

  CacheAdvice(AdviceText text, Description recording) {
    this.text = text;
    this.recording = recording;
    advice = text.advice();
  }

  /**
   * As in the JSON, such as {@code grow}, {@code shrink} or {@code keep}. Later versions may add
   * kinds.
   */
  public String kind() {
    return StreamPhrases.label(advice.kind());
  }

  /** The size at which the hit rates hold; empty for no limit. */
  public OptionalLong size() {
    Capacity size = advice.size();
    return size == null ? OptionalLong.empty() : OptionalLong.of(size.limit());
  }

  /** Without the change; empty unless the trace comes from a real cache. */
  public OptionalDouble hitRateBefore() {
    return CacheAnalysis.optional(advice.before());
  }

  /** With the change. */
  public double hitRate() {
    return advice.after();
  }

  public double hitRateLow() {
    return advice.band().low();
  }

  public double hitRateHigh() {
    return advice.band().high();
  }

  /** Over the length of the trace; negative for a cost. */
  public long missesSaved() {
    return advice.saving().misses();
  }

  /** Negative for a cost; empty if the size of an entry is unknown. */
  public OptionalLong bytesSaved() {
    Long bytes = advice.saving().bytes();
    return bytes == null ? OptionalLong.empty() : OptionalLong.of(bytes);
  }

  /** The code or configuration that makes the change, where it is known. */
  public Optional<String> paste() {
    return Optional.ofNullable(Paste.line(text, recording));
  }

  /** The advice in a sentence. */
  @Override
  public String toString() {
    return MethodNames.in(text.headline());
  }
}
