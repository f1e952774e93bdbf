package dev.hitcurve.replay.estimate;

import dev.hitcurve.model.References;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.replay.cache.Cursor;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;

/**
 * PFOO-L (Berger, Beckmann and Harchol-Balter, SIGMETRICS 2018): a bound on the hits of any policy
 * when entries differ in size. A hit costs its object's size for as long as the object waited, a
 * cache can spend its capacity over the trace's length, and nothing beats buying the cheapest
 * first.
 */
public final class WeightedBound {
  /** Costs are grouped by the top bits of their float, which rounds them down by under 0.4%. */
  private static final int DROPPED_BITS = 15;

  private final Long2LongOpenHashMap hitsByCost = new Long2LongOpenHashMap();
  private final long[] risingCosts;
  private final long steps;

  public WeightedBound(References stream, Cursor cursor, long warmupEnd) {
    steps = stream.steps().count();
    // An entry keeps the size it was loaded with, and that may be any size it has had.
    long[] lightest = new long[stream.keys().count()];
    Arrays.fill(lightest, Long.MAX_VALUE);
    while (cursor.nextBlock()) {
      Steps.Block block = cursor.block();
      for (int i = 0; i < block.length(); i++) {
        int step = block.steps()[i];
        int key = Step.key(step);
        if (Step.action(step) != Step.REMOVE) {
          lightest[key] = Math.min(lightest[key], block.weight(i));
        }
        int nextUse = cursor.nextUses()[i];
        if (nextUse != Cursor.NEVER && nextUse >= warmupEnd) {
          float cost = (float) ((double) lightest[key] * (nextUse - block.start() - i));
          hitsByCost.addTo(Float.floatToIntBits(cost) >>> DROPPED_BITS, 1);
        }
      }
    }
    risingCosts = hitsByCost.keySet().toLongArray();
    Arrays.sort(risingCosts);
  }

  public long hits(long capacity) {
    double budget = (double) capacity * steps;
    long hits = 0;
    for (long group : risingCosts) {
      double cost = Float.intBitsToFloat((int) group << DROPPED_BITS);
      long wanted = hitsByCost.get(group);
      if (wanted * cost > budget) {
        return hits + (long) Math.ceil(budget / cost);
      }
      budget -= wanted * cost;
      hits += wanted;
    }
    return hits;
  }
}
