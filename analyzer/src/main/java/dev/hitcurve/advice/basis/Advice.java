package dev.hitcurve.advice.basis;

import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.size.Capacity;
import org.jspecify.annotations.Nullable;

/**
 * One change to a cache, or the finding that it needs none.
 *
 * @param size the size at which the hit rates hold; null for no limit
 * @param before the hit rate without the change; null if the trace does not come from a known cache
 * @param after the hit rate with it
 */
public record Advice(
    Kind kind,
    @Nullable Capacity size,
    @Nullable Double before,
    double after,
    Saving saving,
    @Nullable Detail detail) {
  /** What to do. A stream gets at most one of those that are about its size. */
  public enum Kind {
    GROW(true),
    SHRINK(true),
    KEEP(true),
    REMOVE(true),
    /** Give a limit to a cache that has none. */
    BOUND(true),
    /** The size for a cache whose present one is unknown, such as the page cache. */
    PROVIDE(true),
    EXTEND_EXPIRY(false),
    CHANGE_POLICY(false),
    BYPASS_SCANS(false),
    FILL_LOOKUPS(false);

    private final boolean aboutSize;

    Kind(boolean aboutSize) {
      this.aboutSize = aboutSize;
    }

    public boolean isAboutSize() {
      return aboutSize;
    }
  }

  /** The evidence that only one kind of advice has. */
  public sealed interface Detail {}

  /**
   * How the advised size came about.
   *
   * @param basis the landmark that it rests on; a larger advised size has headroom
   * @param spares whether that is the least memory, because the ideal size would double the misses
   */
  public record Sizing(Point basis, boolean spares) implements Detail {}

  /** A policy that does better than the cache's own. */
  public record OtherPolicy(PolicySpec policy) implements Detail {}

  /** A lifetime that wins back hits. */
  public record LongerExpiry(Expiry expiry) implements Detail {}

  /** Bursts of lookups that mostly miss. */
  public record Scans(long count, long lookups) implements Detail {}

  /** Lookups that missed, after which nothing was stored. */
  public record Unfilled(long lookups) implements Detail {}

  /**
   * What the change saves over the length of the trace. A negative figure is a cost.
   *
   * @param nanos null if the time of a miss is unknown
   * @param bytes null if the size of an entry is unknown
   * @param value the larger of time and memory saved, in processor cores, for ranking
   */
  public record Saving(long misses, @Nullable Double nanos, @Nullable Long bytes, double value) {}
}
