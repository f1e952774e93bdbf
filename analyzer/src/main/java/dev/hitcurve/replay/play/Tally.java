package dev.hitcurve.replay.play;

import dev.hitcurve.model.step.Steps;
import dev.hitcurve.replay.result.Accuracy;
import dev.hitcurve.replay.result.MissObserver;
import dev.hitcurve.replay.result.Misses;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.support.InputException;
import java.util.Arrays;

/** Adds up the misses of one replay by type. */
final class Tally {
  private final Capacity capacity;
  private final long[] byCause = new long[Baseline.EXPIRED + 1];
  private long lookups;
  private long misses;
  private long conflicts;
  private long bytesRequested;
  private long bytesMissed;

  Tally(Capacity capacity) {
    this.capacity = capacity;
  }

  /**
   * Counts a block, fills {@code counted}, and clears the warm-up from {@code missed}.
   *
   * @param missedInOnePiece the misses of the same cache without sets or segments
   */
  void add(
      Steps.Block block, long[] masks, long[] counted, long[] missed, long[] missedInOnePiece) {
    for (int word = 0; word < MissObserver.words(block); word++) {
      counted[word] = Baseline.word(masks, Baseline.COUNTED, word);
      missed[word] &= counted[word];
      lookups += Long.bitCount(counted[word]);
      misses += Long.bitCount(missed[word]);
      for (int cause = 0; cause < byCause.length; cause++) {
        byCause[cause] += Long.bitCount(missed[word] & Baseline.word(masks, cause, word));
      }
      conflicts +=
          Long.bitCount(missed[word] & ~Baseline.missed(masks, word) & ~missedInOnePiece[word]);
    }
    if (capacity.weighted()) {
      MissObserver.forEachStep(block, counted, i -> bytesRequested += block.weight(i));
      MissObserver.forEachStep(block, missed, i -> bytesMissed += block.weight(i));
      if (bytesRequested < 0) {
        throw new InputException("the sizes of the objects add up to more than 2^63 bytes");
      }
    }
  }

  Result result() {
    var types =
        new Misses(
            byCause[Baseline.COMPULSORY],
            misses - conflicts - Arrays.stream(byCause).sum(),
            conflicts,
            byCause[Baseline.INVALIDATED],
            byCause[Baseline.EXPIRED]);
    Result.Bytes bytes = capacity.weighted() ? new Result.Bytes(bytesRequested, bytesMissed) : null;
    return new Result(capacity, lookups, types, bytes, Accuracy.EXACT);
  }
}
