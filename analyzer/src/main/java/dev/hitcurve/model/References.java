package dev.hitcurve.model;

import dev.hitcurve.model.step.Steps;
import dev.hitcurve.trace.Event;
import org.jspecify.annotations.Nullable;

/**
 * One stream as a reference string over dense keys.
 *
 * @param description what the trace says about the stream
 * @param sample which part of the stream the steps hold
 * @param pageBytes the size of a page, in a page stream
 * @param files the events of a page stream; null for a cache
 */
public record References(
    String name,
    StreamKind kind,
    Description description,
    Steps steps,
    Keys keys,
    Counts counts,
    Sample sample,
    long pageBytes,
    @Nullable FileLog files) {

  /**
   * What the steps hold.
   *
   * @param observedLookups lookups whose real outcome the trace gives
   * @param lastResizeNanos when the bound last changed after the first lookup, or {@link
   *     Event#NONE}
   */
  public record Counts(
      long lookups,
      long puts,
      long removals,
      long unfilledMisses,
      long observedLookups,
      long lastResizeNanos) {
    public boolean wasResized() {
      return lastResizeNanos != Event.NONE;
    }

    Counts withUnfilledMisses(long other) {
      return new Counts(lookups, puts, removals, other, observedLookups, lastResizeNanos);
    }
  }

  /**
   * How the steps relate to the whole stream.
   *
   * @param rate the fraction of the keys that was kept; 1 if there was no sampling
   * @param lookups all lookups outside what was left out, kept or not
   * @param observedHitRate what the application saw over all lookups
   */
  public record Sample(
      double rate,
      long lookups,
      @Nullable Double observedHitRate,
      KnownTotals known,
      Omission omission) {
    public Sample(double rate, long lookups, @Nullable Double observedHitRate) {
      this(rate, lookups, observedHitRate, KnownTotals.NONE, Omission.NONE);
    }

    public boolean isPartial() {
      return rate < 1;
    }
  }

  /** The keys that were looked up or stored, numbered from 0. */
  public static final class Keys {
    private final long[] originals;

    public Keys(long[] originals) {
      this.originals = originals;
    }

    public int count() {
      return originals.length;
    }

    /** The key as the trace has it, or a {@link PageKey}. */
    public long original(int key) {
      return originals[key];
    }
  }

  /** The number of distinct keys in the whole stream; an estimate if it was sampled. */
  public long distinct() {
    Long counted = sample.known().distinct();
    return counted != null ? counted : Math.round(keys.count() / sample.rate());
  }

  /** Whether every step is a lookup that loads on a miss, as in an imported trace. */
  public boolean onlyLoadingLookups() {
    return counts.lookups() - counts.unfilledMisses() == steps.count();
  }
}
