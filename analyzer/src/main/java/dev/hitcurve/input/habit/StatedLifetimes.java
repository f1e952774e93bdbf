package dev.hitcurve.input.habit;

import dev.hitcurve.model.step.Note;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Op;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.function.LongPredicate;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/**
 * The lifetimes that another tool's trace states with its calls. Nothing is guessed: a key lives as
 * long as it was last told to, or else for ever.
 */
public final class StatedLifetimes {
  private static final long NEVER = Long.MAX_VALUE;

  private final Long2LongMap byKey = new Long2LongOpenHashMap();
  private final Histogram finite = new Histogram(3);

  /** The note for a lookup or a put. A put that states a lifetime starts it anew. */
  public long note(Event event) {
    boolean states = event.ttlNanos != Event.NONE;
    if (event.ttlNanos == NEVER) {
      byKey.remove(event.key);
    } else if (states) {
      byKey.put(event.key, event.ttlNanos);
      finite.recordValue(Math.min(event.ttlNanos, NEVER / 4));
    }
    return Note.withLifetimes(
        0,
        byKey.getOrDefault(event.key, NEVER),
        states && event.op == Op.PUT ? event.ttlNanos : Note.NO_LIFETIME);
  }

  public void keepOnly(LongPredicate inSample) {
    byKey.keySet().removeIf(inSample.negate());
  }

  /** About the median of those that end; null if none does. */
  public @Nullable Long typical() {
    return finite.getTotalCount() == 0 ? null : (Long) finite.getValueAtPercentile(50);
  }
}
