package dev.hitcurve.replay.policy.shortcut;

import dev.hitcurve.model.References;
import dev.hitcurve.model.step.Step;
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

  @SuppressWarnings("UnusedVariable") // It keeps the JIT from dropping the reads.
  private int fetched;

  WordByWord(Setup setup) {
    block = setup.cursor().block();
  }

  /** Whether the stream is of lookups alone, of equal size, and short enough to count in an int. */
  private static boolean isPlain(Setup setup) {
    References stream = setup.stream();
    return stream.onlyLoadingLookups()
        && !setup.weights().vary()
        && stream.steps().count() + setup.keys() < Integer.MAX_VALUE - Long.SIZE;
  }

  /**
   * Null unless the stream is plain. The shortcut gets only a cache that holds some of the keys.
   */
  static @Nullable Replay ifPlain(Setup setup, Function<Setup, Replay> shortcut) {
    if (!isPlain(setup) || setup.capacity() == 0) {
      return null;
    }
    return setup.capacity() < setup.keys() ? shortcut.apply(setup) : new NeverFull(setup);
  }

  /** Reads the keys' elements in a loop so short that the waits for memory overlap. */
  final void prefetch(int[] byKey, int[] steps, int from, int to) {
    int sum = 0;
    for (int i = from; i < to; i++) {
      sum += byKey[Step.key(steps[i])];
    }
    fetched = sum;
  }

  final void prefetch(byte[] byKey, int[] steps, int from, int to) {
    int sum = 0;
    for (int i = from; i < to; i++) {
      sum += byKey[Step.key(steps[i])];
    }
    fetched = sum;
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
