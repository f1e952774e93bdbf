package dev.hitcurve.model;

import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;

/** A stream that was derived from a loaded one. Closing it gives back the room of its steps. */
public final class Rewrite implements AutoCloseable {
  private final Steps steps;
  private final References stream;

  private Rewrite(References from, Steps steps, long unfilledMisses) {
    this.steps = steps;
    stream =
        new References(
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

  /** The same lookups, of which exactly those at the chosen positions load their key on a miss. */
  public static Rewrite loading(References from, LoadRule rule) {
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
        steps.add(step, block.time(i), block.weight(i));
      }
    }
    return new Rewrite(from, steps, unfilled);
  }

  /**
   * The stream after a put of each resident. The one that is needed first goes in last, so an LRU
   * cache of the recorded size hits all of them, as the real one did.
   */
  public static Rewrite preloading(References from, Residents residents) {
    Steps steps = emptyLike(from.steps());
    for (Steps.Block block = from.steps().blocks(); block.next(); ) {
      for (int i = block.number() == 0 ? residents.count() - 1 : -1; i >= 0; i--) {
        steps.add(Step.of(Step.PUT, residents.key(i)), block.time(0), residents.weight(i));
      }
      for (int i = 0; i < block.length(); i++) {
        steps.add(block.steps()[i], block.time(i), block.weight(i));
      }
    }
    return new Rewrite(from, steps, from.counts().unfilledMisses());
  }

  public References stream() {
    return stream;
  }

  @Override
  public void close() {
    steps.discard();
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
