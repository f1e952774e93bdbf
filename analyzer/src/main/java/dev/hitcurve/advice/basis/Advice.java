package dev.hitcurve.advice.basis;

import dev.hitcurve.advice.steady.Band;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.size.Capacity;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One change to a cache, or the finding that it needs none.
 *
 * @param size the size at which the hit rates hold; null for no limit
 * @param before the hit rate without the change; null if the trace does not come from a known cache
 * @param band the hit rate with it
 */
public record Advice(
    Kind kind,
    @Nullable Capacity size,
    @Nullable Double before,
    Band band,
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
    FILL_LOOKUPS(false),
    /** Give a lifetime to entries that a remote store keeps for ever. */
    SET_EXPIRY(false),
    /** Its size and hit rate are those of the new cache. */
    ADD_LOCAL_CACHE(false);

    private final boolean aboutSize;

    Kind(boolean aboutSize) {
      this.aboutSize = aboutSize;
    }

    public boolean isAboutSize() {
      return aboutSize;
    }
  }

  /** Why a size is not simply the ideal one. */
  public enum Restraint {
    NONE,
    /** The recording tells too little about other sizes. */
    UNKNOWN,
    /** The heap has no room for more. */
    HEAP,
    /** More memory would cost more than the time that it saves. */
    WORTH,
    /** The ideal size would double the misses. */
    MISSES,
    /** The busy period needs more than the trace does on average. */
    BUSY,
    /** A smaller size would free too little. */
    SMALL_SAVING
  }

  /** The evidence that only one kind of advice has. */
  public sealed interface Detail {}

  /**
   * How the advised size came about.
   *
   * @param basis the landmark that it rests on
   * @param headroom whether a tenth was added to that
   */
  public record Sizing(Point basis, boolean headroom, Restraint restraint) implements Detail {}

  /** Why the size should stay. */
  public record Kept(Restraint restraint) implements Detail {}

  /** A policy that does better than the cache's own. */
  public record OtherPolicy(PolicySpec policy) implements Detail {}

  /**
   * What a cache in front of a remote one would answer.
   *
   * @param lookupNanos what each of these lookups takes today; null if that is unknown
   * @param smaller other sizes to choose from
   */
  public record InFront(long lookups, @Nullable Long lookupNanos, List<Point> smaller)
      implements Detail {}

  /** A lifetime that wins back hits, or the first that the cache is to have. */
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

  public double after() {
    return band.hitRate();
  }

  public Restraint restraint() {
    if (detail instanceof Sizing sizing) {
      return sizing.restraint();
    }
    return detail instanceof Kept kept ? kept.restraint() : Restraint.NONE;
  }
}
