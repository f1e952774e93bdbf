package dev.hitcurve.model.habit;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.LongSet;

/**
 * The lookups of one cache that were part of another's loads.
 *
 * @param number what their steps have in their marks
 * @param share their share of the inner cache's nested lookups
 * @param sameKeyShare the share of them that were for the key that had missed
 * @param otherKeys for each outer key, halved, the other keys that its loads looked up
 */
public record Link(
    String outer,
    String inner,
    int number,
    double share,
    double sameKeyShare,
    Long2ObjectMap<LongSet> otherKeys) {

  /** Whether each outer key has an inner key of its own. */
  public boolean isOneToOne() {
    long pairs = otherKeys.values().stream().mapToLong(LongSet::size).sum();
    long inners = otherKeys.values().stream().flatMapToLong(LongSet::longStream).distinct().count();
    return sameKeyShare >= 0.95
        || (sameKeyShare <= 0.05
            && (double) pairs <= 1.05 * (double) Math.min(inners, otherKeys.size()));
  }
}
