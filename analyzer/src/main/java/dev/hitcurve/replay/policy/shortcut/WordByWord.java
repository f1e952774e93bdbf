package dev.hitcurve.replay.policy.shortcut;

import dev.hitcurve.model.References;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.replay.cache.Replay;
import dev.hitcurve.replay.cache.Setup;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A shortcut that works out its misses 64 steps at a time, so that the mask stays in a register.
 */
abstract class WordByWord implements Replay {
  final Steps.Block block;

  WordByWord(Setup setup) {
    block = setup.cursor().block();
  }

  /** Whether the stream is of lookups alone, of equal size, and short enough to count in an int. */
  static boolean isPlain(Setup setup) {
    References stream = setup.stream();
    return stream.onlyLoadingLookups()
        && !setup.weights().vary()
        && stream.steps().count() + setup.keys() < Integer.MAX_VALUE - Long.SIZE;
  }

  /** For a plain stream. A cache that holds every key, or none, is replayed as the quickest one. */
  static @Nullable Replay ifEvicting(Setup setup, Function<Setup, Replay> shortcut) {
    boolean evicts = setup.capacity() > 0 && setup.capacity() < setup.keys();
    return evicts && isPlain(setup) ? shortcut.apply(setup) : FifoByMissCount.ifApplicable(setup);
  }

  void beginBlock() {}

  abstract long playWord(int[] steps, int from, int to);

  @Override
  public final void playBlock(long[] misses) {
    beginBlock();
    for (int from = 0; from < block.length(); from += Long.SIZE) {
      misses[from / Long.SIZE] =
          playWord(block.steps(), from, Math.min(block.length(), from + Long.SIZE));
    }
  }
}
