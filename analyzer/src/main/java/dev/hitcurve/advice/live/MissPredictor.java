package dev.hitcurve.advice.live;

import com.google.common.primitives.Doubles;
import dev.hitcurve.replay.live.Drawn;
import dev.hitcurve.replay.live.EndlessReplay;
import dev.hitcurve.replay.live.Factors;
import java.util.stream.Stream;

/**
 * Turns what a sample has shown into the misses of all keys. The real misses are counted in full,
 * so the sample is asked only for the difference that another size makes. A popular key that always
 * misses then changes nothing, in the sample or not.
 */
final class MissPredictor {
  /** How far the luck of the draw may put the misses of a very small sample off. */
  private static final double MOST_LUCK = 0.15;

  /** Until the sample has this many misses, its luck is taken to be even. */
  private static final double PRIOR_MISSES = 100;

  /** What is carried over must not hide a change in the traffic for long. */
  private static final double MOST_CARRIED_MISSES = 20;

  /** The memory of a replay that has not settled, in sampled lookups, and of one that has. */
  private static final double SHORT_MEMORY = 5000;

  private static final double LONG_MEMORY_NANOS = 300e9;

  private final double[] carried = new double[Factors.COUNT];
  private final Mean[] gains = Stream.generate(Mean::new).limit(Factors.COUNT).toArray(Mean[]::new);
  private final Mean luck = new Mean();
  private final Mean missRate = new Mean();

  /** A ratio of two sums that fade. */
  private static final class Mean {
    double above;
    double below;

    void add(double kept, double moreAbove, double moreBelow) {
      above = kept * above + moreAbove;
      below = kept * below + moreBelow;
    }

    double value() {
      return below == 0 ? 0 : above / below;
    }
  }

  /** The counts of a stretch that the replay has seen. */
  LookupCounts predict(long lookups, long misses, Drawn drawn, long nanos, EndlessReplay replay) {
    // Frequent small stretches fade as a few long ones do, and one without a sample not at all.
    double keptLong = drawn.lookups == 0 ? 1 : Math.exp(-(double) nanos / LONG_MEMORY_NANOS);
    double keptShort = Math.exp(-(double) drawn.lookups / SHORT_MEMORY);
    double drawnMisses = drawn.knowsOutcomes ? drawn.realMisses : 0;
    luck.add(keptLong, (double) misses, drawnMisses);
    missRate.add(keptLong, (double) misses, (double) lookups);
    double scale = replay.rate() == 1 || !drawn.knowsOutcomes ? 1 : correction(replay);

    return new LookupCounts(
        lookups,
        misses,
        factor -> {
          double gain = scale * (drawnMisses - drawn.misses[factor]);
          gains[factor].add(
              replay.isSettled(factor) ? keptLong : keptShort, gain, (double) lookups);
          // A counter cannot fall, so what a noisy stretch takes too much is held against the next.
          double mostCarried = Math.max(MOST_CARRIED_MISSES / replay.rate(), Math.abs(gain));
          double owed = carried[factor] + (double) misses - gain;
          double paid = Doubles.constrainToRange(owed, 0, (double) lookups);
          carried[factor] = Doubles.constrainToRange(owed - paid, -mostCarried, mostCarried);
          return paid;
        });
  }

  /**
   * Those of a stretch whose events are missing, in which other sizes gain what they did before.
   */
  LookupCounts bridge(long lookups, long misses) {
    return new LookupCounts(
        lookups,
        misses,
        factor ->
            Doubles.constrainToRange(
                (double) misses - gain(factor) * (double) lookups, 0, (double) lookups));
  }

  /** How much more often than the real cache this factor has hit, over the last minutes. */
  double gain(int factor) {
    return gains[factor].value();
  }

  double missRate() {
    return missRate.value();
  }

  /**
   * The sample has a few more or fewer of the keys that miss than its share. A difference beyond
   * such luck comes from a few popular keys, and says nothing of the others.
   */
  private double correction(EndlessReplay replay) {
    double prior = PRIOR_MISSES / replay.rate();
    double off = (luck.above + prior) / (luck.below + prior) - 1;
    double plausible = Math.min(MOST_LUCK, 2 / Math.sqrt(replay.entries(Factors.TODAY)));
    return 1 + off / (1 + Math.pow(off / plausible, 4));
  }
}
