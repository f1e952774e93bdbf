package dev.hitcurve.input;

import dev.hitcurve.model.KnownTotals;
import dev.hitcurve.trace.Sampling;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;

/**
 * Two cheap counts over all of a stream that is being sampled: its distinct keys, and its misses in
 * one small fixed cache. Knowing both for the sample too shows how the draw went astray.
 */
final class WholeStreamCounter {
  /** Distinct keys are counted in a far larger sample, which is good to about 0.2%. */
  private static final int MOST_COUNTED = 1 << 19;

  private static final int YARDSTICK_ENTRIES = 1 << 16;

  /** The thousands of small streams that a trace may have do without a yardstick's memory. */
  private static final int YARDSTICK_AFTER = 4096;

  private final LongOpenHashSet counted = new LongOpenHashSet();
  private final Long2LongOpenHashMap missesBySampledKey = new Long2LongOpenHashMap();
  private int countedThreshold = Sampling.ALL;
  private int[] yardstick = {};
  private long misses;

  void see(long hash, boolean inSample) {
    if (Sampling.keeps(hash, countedThreshold)
        && counted.add(hash)
        && counted.size() > MOST_COUNTED) {
      countedThreshold /= 2;
      counted.removeIf((long kept) -> !Sampling.keeps(kept, countedThreshold));
    }
    if (yardstick.length == 0) {
      yardstick = counted.size() < YARDSTICK_AFTER ? yardstick : new int[YARDSTICK_ENTRIES];
    } else if (missesYardstick(hash)) {
      misses++;
      if (inSample) {
        missesBySampledKey.addTo(hash, 1);
      }
    }
  }

  /** {@code hashes} are those of the sample's keys, by number. */
  KnownTotals totals(long[] hashes, int sampleThreshold) {
    Long distinct =
        countedThreshold > sampleThreshold
            ? (Long) Math.round(counted.size() / Sampling.rate(countedThreshold))
            : null;
    return new KnownTotals(
        distinct, misses, Arrays.stream(hashes).map(missesBySampledKey::get).toArray());
  }

  /** Sets of two, so that two popular keys cannot keep evicting each other. */
  private boolean missesYardstick(long hash) {
    int set = (int) hash & (YARDSTICK_ENTRIES - 2);
    int tag = (int) (hash >>> 16);
    if (yardstick[set] == tag) {
      return false;
    }
    boolean missed = yardstick[set + 1] != tag;
    yardstick[set + 1] = yardstick[set];
    yardstick[set] = tag;
    return missed;
  }
}
