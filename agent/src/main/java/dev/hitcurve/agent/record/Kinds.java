package dev.hitcurve.agent.record;

import dev.hitcurve.trace.EventRun;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Outcome;

/** An operation and an outcome in one number, as in {@link EventRun#kind}. */
public final class Kinds {
  public static final int HIT = EventRun.kind(Op.GET, Outcome.HIT);
  public static final int MISS = EventRun.kind(Op.GET, Outcome.MISS);
  public static final int LOOKUP = EventRun.kind(Op.GET, Outcome.UNKNOWN);

  /** Only in a provisional event: a hit, unless the cache turns out to load where no hook sees. */
  public static final int FOUND = HIT | MISS;

  private Kinds() {}

  public static int of(Op op) {
    return EventRun.kind(op, Outcome.UNKNOWN);
  }

  /** 1 for a lookup, else 0. This and {@link #hits} have no branch to mispredict. */
  static int lookups(int kind) {
    return ((kind & ~FOUND) - 1) >>> 31;
  }

  static int hits(int kind) {
    return ((kind ^ HIT) - 1) >>> 31;
  }
}
