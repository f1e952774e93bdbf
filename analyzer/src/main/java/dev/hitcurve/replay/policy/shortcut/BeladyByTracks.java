package dev.hitcurve.replay.policy.shortcut;

import dev.hitcurve.replay.cache.Replay;
import dev.hitcurve.replay.cache.Setup;
import java.util.function.IntFunction;

/**
 * {@code Belady} without looking ahead, for a stream of lookups alone. A hit needs a slot from its
 * key's previous use until now, beside the one that each step takes for its own key. Taking such
 * spans by their ends, each into the slot that fell free last before it began, fits the most of
 * them . So a slot is just the position of its latest hit, and a miss changes nothing.
 */
public final class BeladyByTracks extends WordByWord {
  private final IntFunction<int[]> previousUses;
  private int[] spanStarts = {};
  private final PositionSet slots;
  private long unused;

  /** No span that starts here or earlier will fit any more. */
  private int tooEarly;

  private BeladyByTracks(Setup setup) {
    super(setup);
    previousUses = setup.cursor().previousUses();
    slots = new PositionSet(setup.stream().steps().count());
    unused = setup.capacity() - 1;
  }

  /** Falls back on the replay that looks ahead. */
  public static Replay orByPosition(Setup setup) {
    boolean simple = !setup.mayBypass() && !setup.expiry().applies();
    Replay quickest = simple ? ifPlain(setup, BeladyByTracks::new) : null;
    return quickest != null ? quickest : new BeladyByPosition(setup);
  }

  @Override
  void beginBlock() {
    spanStarts = previousUses.apply(block.number());
  }

  @Override
  long playWord(int[] steps, int from, int to) {
    int start = (int) block.start();
    long open = 0;
    for (int i = to - 1; i >= from; i--) {
      open = open << 1 | (tooEarly - spanStarts[i]) >>> 31;
    }
    long missed = ~open & -1L >>> (from - to);
    for (; open != 0; open &= open - 1) {
      int i = from + Long.numberOfTrailingZeros(open);
      int spanStart = spanStarts[i];
      if (spanStart == start + i) {
        continue;
      }
      if (slots.removeHighestUpTo(spanStart) || unused-- > 0) {
        slots.add(start + i);
      } else {
        tooEarly = Math.max(tooEarly, spanStart);
        missed |= 1L << i;
      }
    }
    return missed;
  }
}
