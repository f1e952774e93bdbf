package dev.hitcurve.advice.chart;

import dev.hitcurve.model.References;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;

/**
 * The keys in order of their lookups, at ranks that are evenly spread on a log axis. For a sample
 * the ranks are scaled to the whole stream, and the shares are the sample's.
 *
 * @param lookups those of the key at each rank
 * @param shares the fraction of all lookups that go to the keys up to each rank
 * @param usedOnce the fraction of the keys that were looked up just once
 */
public record Popularity(
    List<Long> ranks, List<Long> lookups, List<Float> shares, double usedOnce) {
  private static final int[] ROUND_RANKS = {10, 12, 15, 20, 25, 30, 40, 50, 60, 80};

  static Popularity of(References stream) {
    long[] counts = LongStream.of(lookupsByKey(stream)).filter(n -> n > 0).sorted().toArray();
    LongStream.Builder ranks = LongStream.builder();
    List<Long> lookups = new ArrayList<>();
    List<Float> shares = new ArrayList<>();
    long sum = 0;
    int rank = 0;
    for (int shown : ranksUpTo(counts.length)) {
      while (rank < shown) {
        sum += counts[counts.length - ++rank];
      }
      ranks.add(rank);
      lookups.add(counts[counts.length - rank]);
      shares.add((float) ((double) sum / stream.counts().lookups()));
    }
    double usedOnce = (double) LongStream.of(counts).filter(n -> n == 1).count() / counts.length;
    return new Popularity(Timeline.inWholeStream(stream, ranks.build()), lookups, shares, usedOnce);
  }

  private static Set<Integer> ranksUpTo(int keys) {
    var ranks = new TreeSet<>(List.of(keys));
    for (long power = 1; power < keys; power *= 10) {
      for (int tenths : ROUND_RANKS) {
        ranks.add((int) Math.min(keys, power * tenths / 10));
      }
    }
    return ranks;
  }

  private static long[] lookupsByKey(References stream) {
    long[] counts = new long[stream.keys().count()];
    for (Steps.Block block = stream.steps().blocks(); block.next(); ) {
      for (int i = 0; i < block.length(); i++) {
        int step = block.steps()[i];
        counts[Step.key(step)] += Step.isLookup(step) ? 1 : 0;
      }
    }
    return counts;
  }
}
