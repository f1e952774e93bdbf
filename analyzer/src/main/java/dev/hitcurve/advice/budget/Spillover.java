package dev.hitcurve.advice.budget;

import dev.hitcurve.advice.basis.CacheModel;
import dev.hitcurve.advice.basis.Outlook;
import dev.hitcurve.advice.steady.Playback;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.replay.play.RecencyStack;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.support.Workers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What an engine's cache leaves to the page cache behind it. The trace does not say which pages an
 * entry is read from, so the misses of each size are replayed under the engine's own keys, through
 * an LRU that holds the same part of them as the page cache does of the files. The results serve
 * only as ratios to today's.
 */
public final class Spillover {
  private static final int STEPS_PER_DOUBLING = 8;
  private static final int STEPS = STEPS_PER_DOUBLING * Integer.SIZE;

  /** By size: for each step of depth, the misses that an LRU of that depth misses again. */
  private final Map<Long, long[]> bySize = new HashMap<>();

  private final long[] today;

  /** The keys of the replays that stand for those of the recording. */
  private final double keys;

  /** Takes the sizes to know about, beside today's. */
  public Spillover(
      CacheModel model, Outlook outlook, Capacity configured, List<Long> sizes, Workers workers) {
    List<long[]> depths =
        workers.map(
            "Weighing",
            sizes,
            size -> depths(outlook.playback(model.policy, model.capacity(size))));
    for (int i = 0; i < sizes.size(); i++) {
      bySize.put(sizes.get(i), depths.get(i));
    }
    Playback played = outlook.playback(model.policy, configured);
    today = depths(played);
    keys = played.share() * (double) model.recorded.distinct();
  }

  /**
   * The reads that pass both caches, for each that would with the engine's at today's size.
   *
   * @param held the page cache's size, as a part of all pages that the recording used
   */
  double reads(long size, double held) {
    int step = stepOf(Math.round(held * keys));
    // With one added, a page cache that misses next to nothing is not the cause of a wild ratio.
    return (double) (Objects.requireNonNull(bySize.get(size))[step] + 1)
        / (double) (today[step] + 1);
  }

  private static long[] depths(Playback playback) {
    var stack = new RecencyStack(playback.stream().keys().count());
    long[] deeper = new long[STEPS + 1];
    playback
        .replay()
        .accept(
            (block, lookups, misses) -> {
              for (int i = 0; i < block.length(); i++) {
                int step = block.steps()[i];
                if ((misses[i / Long.SIZE] >>> i & 1) != 0) {
                  int depth = stack.use(Step.key(step));
                  if (block.start() + i >= playback.settledFrom()) {
                    deeper[depth == RecencyStack.ABSENT ? STEPS : stepOf(depth) - 1]++;
                  }
                } else if (Step.action(step) == Step.PUT) {
                  // What the engine writes goes through the page cache too.
                  stack.use(Step.key(step));
                }
              }
            });
    for (int step = STEPS - 1; step >= 0; step--) {
      deeper[step] += deeper[step + 1];
    }
    return deeper;
  }

  private static int stepOf(long depth) {
    return depth == 0
        ? 0
        : (int) Math.min(STEPS, 1 + STEPS_PER_DOUBLING * Math.log((double) depth) / Math.log(2));
  }
}
