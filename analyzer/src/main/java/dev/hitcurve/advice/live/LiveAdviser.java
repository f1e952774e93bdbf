package dev.hitcurve.advice.live;

import dev.hitcurve.advice.basis.CacheModel;
import dev.hitcurve.advice.live.LiveAdvice.Kind;
import dev.hitcurve.advice.sizing.Goal;
import dev.hitcurve.advice.sizing.HeapRoom;
import dev.hitcurve.library.Libraries;
import dev.hitcurve.library.setting.ByteTier;
import dev.hitcurve.model.Description;
import dev.hitcurve.replay.live.EndlessReplay;
import dev.hitcurve.replay.live.Factors;
import dev.hitcurve.trace.Attributes;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Picks the smallest factor that comes within the goal's tolerance of the best. It names no size
 * between two factors, where the curve may have a cliff.
 */
record LiveAdviser(
    Description stream,
    long size,
    EndlessReplay replay,
    MissPredictor predictor,
    List<Standing> standings) {
  private static final double TOLERANCE = Goal.DEFAULT.tolerance();

  /** Keeps advice from changing with every turn of the sample. */
  private static final double NOISE = 0.0025;

  private static final double MOSTLY = 0.5;
  private static final double HEADROOM = 1.25;
  private static final MathContext ROUNDED_UP = new MathContext(2, RoundingMode.UP);
  private static final MathContext ROUNDED_DOWN = new MathContext(2, RoundingMode.DOWN);
  private static final int LARGEST = Factors.COUNT - 1;

  LiveAdvice advise(Description recording) {
    Standing today = standings.get(Factors.TODAY);
    if (today == Standing.COARSE || today == Standing.UNKNOWN) {
      return LiveAdvice.of(Kind.SAMPLE_TOO_THIN);
    } else if (today == Standing.SETTLING
        && Math.abs(predictor.gain(Factors.TODAY)) > CacheModel.TOLERANCE) {
      return LiveAdvice.of(Kind.SETTLING);
    }
    double best =
        IntStream.rangeClosed(Factors.TODAY, LARGEST).mapToDouble(this::gain).max().orElseThrow();
    boolean allSettled =
        standings.subList(Factors.TODAY, Factors.COUNT).stream().allMatch(Standing.SETTLED::equals);
    if (best > TOLERANCE + NOISE) {
      int factor = Factors.TODAY + 1;
      while (gain(factor) < best - TOLERANCE) {
        factor++;
      }
      return grow(factor, allSettled && factor < LARGEST, recording);
    }
    if (allSettled
        && predictor.missRate() > MOSTLY
        && HEADROOM * (double) replay.mostHeld(LARGEST) >= (double) sizeAt(LARGEST)) {
      return LiveAdvice.of(Kind.BEYOND_REACH);
    }
    // Where hardly anything misses, no size that is still settling has much to gain.
    return allSettled || (today == Standing.SETTLED && predictor.missRate() <= TOLERANCE)
        ? shrinkOrKeep()
        : LiveAdvice.of(Kind.SETTLING);
  }

  private LiveAdvice grow(int factor, boolean enough, Description recording) {
    long wanted = Math.max(size, needed(factor));
    long fits = largestIn(new HeapRoom(recording));
    if (wanted <= fits) {
      return new LiveAdvice(
          enough || wanted < sizeAt(factor) ? Kind.GROW : Kind.GROW_AT_LEAST, settable(wanted));
    }
    long rounded = BigDecimal.valueOf(fits).round(ROUNDED_DOWN).longValue();
    return (double) rounded > HEADROOM * (double) size
        ? new LiveAdvice(Kind.GROW_TO_FIT, rounded)
        : new LiveAdvice(Kind.KEEP_FOR_HEAP, size);
  }

  /** One point is little beside a hit rate of 80%, but beside 99.9% it is ten times the misses. */
  private LiveAdvice shrinkOrKeep() {
    double mostLost = Math.min(TOLERANCE, predictor.missRate());
    int factor = Factors.TODAY;
    while (factor > 0
        && standings.get(factor - 1) == Standing.SETTLED
        && gain(factor - 1) >= -mostLost) {
      factor--;
    }
    long smaller = settable(needed(factor));
    return factor < Factors.TODAY && smaller < size
        ? new LiveAdvice(Kind.SHRINK, smaller)
        : new LiveAdvice(Kind.KEEP, size);
  }

  /** A cache that has stopped growing short of its limit needs no more than it holds. */
  private long needed(int factor) {
    long held = Math.round(HEADROOM * (double) replay.mostHeld(factor));
    return standings.get(factor) == Standing.SETTLED && held > 0 && replay.hasStoppedGrowing(factor)
        ? Math.min(sizeAt(factor), BigDecimal.valueOf(held).round(ROUNDED_UP).longValue())
        : sizeAt(factor);
  }

  private long largestIn(HeapRoom room) {
    long perEntry =
        stream.number(
            Attributes.BYTES_PER_ENTRY_HIGH, stream.number(Attributes.BYTES_PER_ENTRY, 0));
    double perUnit = (double) perEntry;
    if (stream.text(Attributes.MAXIMUM_WEIGHT) != null) {
      perUnit *=
          (double) stream.number(Attributes.ENTRIES, 0)
              / (double) Math.max(1, stream.number(Attributes.WEIGHT, 0));
    }
    return perUnit == 0 || ByteTier.isOutsideHeap(stream)
        ? Long.MAX_VALUE
        : (long) ((double) size + room.bytes() / perUnit);
  }

  /**
   * Over the replay at today's size, so that what all replays get wrong cancels. Two that have
   * never run out of room differ only in how they began.
   */
  private double gain(int factor) {
    boolean hasRoomToSpare =
        standings.get(factor) == Standing.SETTLED
            && HEADROOM * (double) replay.mostHeld(factor)
                < (double) Math.min(size, sizeAt(factor));
    return hasRoomToSpare ? 0 : predictor.gain(factor) - predictor.gain(Factors.TODAY);
  }

  private long sizeAt(int factor) {
    return Math.max(1, Math.round(Factors.ALL.get(factor) * (double) size));
  }

  private long settable(long least) {
    return Libraries.of(stream).map(library -> library.settable(least)).orElse(least);
  }
}
