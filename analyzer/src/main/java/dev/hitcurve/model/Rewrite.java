package dev.hitcurve.model;

import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;

/** Derives a stream from a loaded one. The caller discards its steps. */
public final class Rewrite {
  private Rewrite() {}

  /** The same lookups, of which exactly those at the chosen positions load their key on a miss. */
  public static References loading(References from, LoadRule rule) {
    Steps steps = emptyLike(from.steps());
    long unfilled = 0;
    for (Steps.Block block = from.steps().blocks(); block.next(); ) {
      for (int i = 0; i < block.length(); i++) {
        int step = block.steps()[i];
        if (Step.isLookup(step)) {
          boolean loads = rule.loads(block.start() + i, Step.isLoadingLookup(step));
          step = Step.of(loads ? Step.LOOKUP : Step.UNFILLED_MISS, Step.key(step));
          unfilled += loads ? 0 : 1;
        }
        steps.add(step, block.time(i), block.weight(i), block.note(i));
      }
    }
    return withSteps(from, steps, unfilled);
  }

  /**
   * The stream after a put of each resident. The one that is needed first goes in last, so an LRU
   * cache of the recorded size hits all of them, as the real one did.
   */
  public static References preloading(References from, Residents residents) {
    Steps steps = emptyLike(from.steps());
    for (Steps.Block block = from.steps().blocks(); block.next(); ) {
      for (int i = block.number() == 0 ? residents.count() - 1 : -1; i >= 0; i--) {
        steps.add(
            Step.of(Step.PUT, residents.key(i)),
            block.time(0),
            residents.weight(i),
            residents.note(i));
      }
      for (int i = 0; i < block.length(); i++) {
        steps.add(block.steps()[i], block.time(i), block.weight(i), block.note(i));
      }
    }
    return withSteps(from, steps, from.counts().unfilledMisses());
  }

  private static References withSteps(References from, Steps steps, long unfilledMisses) {
    return new References(
        from.name(),
        from.kind(),
        from.description(),
        steps,
        from.keys(),
        from.counts().withUnfilledMisses(unfilledMisses),
        from.sample(),
        from.pageBytes(),
        from.files());
  }

  private static Steps emptyLike(Steps steps) {
    return new Steps(steps.spill(), steps.timed(), steps.weighted());
  }

  /** Decides whether a lookup loads. It is asked in the order of the steps. */
  @FunctionalInterface
  public interface LoadRule {
    boolean loads(long position, boolean asRecorded);
  }
}
