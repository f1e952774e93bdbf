package dev.hitcurve.replay.cache;

import dev.hitcurve.model.step.Blocks;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A number for each step of a stream, which is worked out once a replay needs it. Thread-safe. */
public final class StepColumn {
  private final Supplier<Blocks<int[]>> source;
  private @Nullable Blocks<int[]> stored;

  public StepColumn(Supplier<Blocks<int[]>> source) {
    this.source = source;
  }

  /** Gives the numbers by block, to one thread. */
  public synchronized IntFunction<int[]> reader() {
    if (stored == null) {
      stored = source.get();
    }
    return stored.reader();
  }

  public synchronized void discard() {
    if (stored != null) {
      stored.discard();
      stored = null;
    }
  }
}
