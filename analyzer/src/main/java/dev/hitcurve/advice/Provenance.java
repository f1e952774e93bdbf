package dev.hitcurve.advice;

import dev.hitcurve.library.Libraries;
import dev.hitcurve.model.Description;
import dev.hitcurve.trace.Attributes;
import org.jspecify.annotations.Nullable;

/** Whether a cache is the user's to change, or a dependency's own. */
public record Provenance(Description stream) {
  private static final long MOST_SMALL_ENTRIES = 10_000;
  private static final long MOST_SMALL_BYTES = 8 << 20;
  private static final double LEAST_NANOS_WORTH_SAVING = 100e6;
  private static final double LEAST_SHARE_WORTH_SAVING = 0.01;

  /** The artifact that built the cache, or after an attach first used it; null for the user's. */
  public @Nullable String dependency() {
    // A probed method has callers, but no builder.
    return "method".equals(stream.text(Attributes.LIBRARY))
        ? null
        : stream.text(Attributes.DEPENDENCY);
  }

  /** The user's own frame that led into that artifact, if any did. */
  public @Nullable String userFrame() {
    return dependency() == null ? null : stream.text(Attributes.USER_FRAME);
  }

  /** The artifact whose code would have to be edited to replace the cache, if any. */
  public @Nullable String builtInside() {
    // A framework builds its caches as the user tells it to.
    return Libraries.frameworkOf(stream).isPresent() ? null : dependency();
  }

  /** The artifact whose code would have to be edited to change the cache's settings, if any. */
  public @Nullable String setInside() {
    if (!Libraries.of(stream).map(library -> library.isSetInSource(stream)).orElse(true)) {
      return null;
    }
    return builtInside() != null ? builtInside() : stream.text(Attributes.CLASS_DEPENDENCY);
  }

  /** Whether it is a dependency's own cache that holds little, and that no change would pay for. */
  static boolean isMinor(StreamAnalysis analysis, long traceNanos) {
    var provenance = new Provenance(analysis.stream().description());
    if (!provenance.isInternal()) {
      return false;
    }
    long entries = analysis.stream().distinct();
    Description stream = provenance.stream();
    entries =
        stream.number(
            Attributes.ENTRIES, Math.min(entries, stream.number(Attributes.MAXIMUM_SIZE, entries)));
    Long bytesPerEntry = analysis.costs().bytesPerEntry();
    double worth =
        Math.max(LEAST_NANOS_WORTH_SAVING, LEAST_SHARE_WORTH_SAVING * (double) traceNanos);
    return entries <= MOST_SMALL_ENTRIES
        && (bytesPerEntry == null || (double) entries * (double) bytesPerEntry <= MOST_SMALL_BYTES)
        && analysis.advice().stream()
            .allMatch(
                advice ->
                    (double) advice.saving().misses() * analysis.costs().missNanosOrAssumed()
                        < worth);
  }

  public boolean isSmallAndInternal(long entries) {
    return entries <= MOST_SMALL_ENTRIES && isInternal();
  }

  /** Whether it is a dependency's own, which the user has not asked for. */
  public boolean isInternal() {
    return builtInside() != null && setInside() != null && stream.text(Attributes.PROBE) == null;
  }
}
