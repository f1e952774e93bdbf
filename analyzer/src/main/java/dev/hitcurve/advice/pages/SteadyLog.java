package dev.hitcurve.advice.pages;

import dev.hitcurve.input.LoadOptions;
import dev.hitcurve.input.TraceLoader;
import dev.hitcurve.input.TraceSource;
import dev.hitcurve.model.step.Spill;
import dev.hitcurve.replay.Simulator;
import dev.hitcurve.replay.play.Conditions;
import dev.hitcurve.replay.play.Warmup;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.support.InputException;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A made-up log with one reader that lags and others that keep up. Its pages grow with the lag, so
 * any lag is quick to replay.
 */
record SteadyLog(long pageBytes, long pages, int readers) implements TraceSource {
  private static final int LAG_PAGES = 64;
  private static final int TIMES_THE_CACHE = 8;
  private static final double STEP = 1.1;

  /** The kernel tells no more reads of a page apart. */
  private static final int MOST_READERS = 6;

  private static final Conditions SETTLED =
      Conditions.AS_RECORDED.withReadAhead(0).withWarmup(new Warmup(50, Warmup.Unit.PERCENT));

  /** The least memory in which no reader misses, plus a tenth; null if that is too much to tell. */
  static @Nullable Long memoryFor(long lagBytes, int readers, PolicySpec policy) {
    long pageBytes = Math.max(1, lagBytes / LAG_PAGES);
    for (double factor = 1; factor <= LogLag.LARGEST_FACTOR; factor *= STEP) {
      long size = Math.round(factor * LAG_PAGES) + 1;
      var log = new SteadyLog(pageBytes, TIMES_THE_CACHE * size, Math.min(readers, MOST_READERS));
      if (log.fitsIn(size, policy)) {
        return Math.round(STEP * factor * (double) lagBytes);
      }
    }
    return null;
  }

  private boolean fitsIn(long size, PolicySpec policy) {
    LoadOptions options = LoadOptions.everything().withPageBytes(pageBytes);
    try (Spill spill = Spill.forThisHeap();
        var simulator =
            new Simulator(TraceLoader.load(this, options, spill).streams().get(0), SETTLED)) {
      return simulator.replay(policy, Capacity.entries(size)).misses().total() == 0;
    }
  }

  @Override
  public String name() {
    return "log";
  }

  @Override
  public Reading read(TraceSink sink) {
    try {
      sink.describe(
          Subject.STREAM,
          0,
          Map.of(Attributes.NAME, name(), Attributes.KIND, Attributes.KIND_PAGES));
      var event = new Event();
      for (long page = 0; page < pages; page++) {
        // The first descriptor writes, and the last one lags.
        for (int handle = 0; handle <= readers; handle++) {
          long index = handle < readers ? page : page - LAG_PAGES;
          if (index >= 0) {
            event.set(handle == 0 ? Op.WRITE : Op.READ, 0, Event.NONE, 0);
            event.range(index * pageBytes, pageBytes).handle = handle;
            sink.event(event);
          }
        }
      }
    } catch (IOException e) {
      throw InputException.about(name(), e);
    }
    return new Reading("hct", List.of());
  }
}
