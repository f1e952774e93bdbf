package dev.hitcurve.advice.live;

import org.jspecify.annotations.Nullable;

/**
 * What a cache's size should be, as far as its replays tell.
 *
 * @param size present if the kind names one
 */
public record LiveAdvice(Kind kind, @Nullable Long size) {
  /** What to do, or why nothing can be said. */
  public enum Kind {
    GROW,
    /** Larger sizes have not settled, or still gain at the largest factor. */
    GROW_AT_LEAST,
    /** The heap has no room for more. */
    GROW_TO_FIT,
    SHRINK,
    KEEP,
    KEEP_FOR_HEAP,
    SETTLING,
    /** It mostly misses at every factor, and only a larger one could tell whether it is of use. */
    BEYOND_REACH,
    SAMPLE_TOO_THIN,
    /** The replay at the cache's own size does not hit as the cache does. */
    DISAGREES,
    /** The application goes through the cache to remove entries. */
    SWEPT,
    NO_LIMIT,
    SEVERAL_CACHES,
    MUST_KEEP_ALL,
    NOT_SETTABLE,
    /** It is a dependency's own, and too small to be worth shrinking. */
    OF_A_DEPENDENCY,
    NOT_REPLAYED,
    PAGE_CACHE
  }

  public static LiveAdvice of(Kind kind) {
    return new LiveAdvice(kind, null);
  }
}
