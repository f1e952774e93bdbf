package dev.hitcurve.replay.policy.shortcut;

import dev.hitcurve.model.step.Step;
import dev.hitcurve.replay.cache.Setup;

/** Any policy with room for every key, on a stream of lookups alone: only a first lookup misses. */
final class NeverFull extends WordByWord {
  private final long[] seen;

  NeverFull(Setup setup) {
    super(setup);
    seen = new long[setup.keys() / Long.SIZE + 1];
  }

  @Override
  long playWord(int[] steps, int from, int to) {
    long missed = 0;
    for (int i = from; i < to; i++) {
      int key = Step.key(steps[i]);
      missed |= (~seen[key >>> 6] >>> key & 1) << i;
      seen[key >>> 6] |= 1L << key;
    }
    return missed;
  }
}
