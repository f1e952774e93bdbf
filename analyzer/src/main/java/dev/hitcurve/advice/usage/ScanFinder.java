package dev.hitcurve.advice.usage;

import dev.hitcurve.model.step.Steps;
import dev.hitcurve.replay.result.MissObserver;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the bursts of a replay in which far more lookups miss than usual. It keeps a running sum of
 * the misses above a threshold (a CUSUM), so other traffic may be mixed into a burst.
 */
final class ScanFinder implements MissObserver {
  /** How far from the overall miss rate towards 100% a burst lies. */
  private static final double EXCESS = 0.4;

  /** A burst is over once the sum has fallen this far from its peak. */
  private static final double PATIENCE = 32;

  /** From step {@code start} up to step {@code end}. */
  record Burst(long start, long end, long lookups) {}

  private final double threshold;
  private final long fewestLookups;
  private final List<Burst> bursts = new ArrayList<>();
  private long start;
  private long lookups;
  private double sum;
  private double peak;
  private @Nullable Burst toPeak;

  ScanFinder(double missRate, long fewestLookups) {
    threshold = missRate + EXCESS * (1 - missRate);
    this.fewestLookups = fewestLookups;
  }

  @Override
  public void played(Steps.Block block, long[] counted, long[] misses) {
    for (int word = 0; word < MissObserver.words(block); word++) {
      long end = block.start() + (word + 1L) * Long.SIZE;
      lookups += Long.bitCount(counted[word]);
      sum += Long.bitCount(misses[word]) - threshold * Long.bitCount(counted[word]);
      if (sum > peak) {
        peak = sum;
        toPeak = new Burst(start, end, lookups);
      } else if (sum <= Math.max(0, peak - PATIENCE)) {
        endBurst();
        start = end;
      }
    }
  }

  List<Burst> finish() {
    endBurst();
    return List.copyOf(bursts);
  }

  private void endBurst() {
    // A cache that is filling for the first time has nothing to lose.
    if (toPeak != null && toPeak.lookups() >= fewestLookups && toPeak.start() > 0) {
      bursts.add(toPeak);
    }
    toPeak = null;
    lookups = 0;
    sum = 0;
    peak = 0;
  }
}
