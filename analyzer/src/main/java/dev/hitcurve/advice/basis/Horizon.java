package dev.hitcurve.advice.basis;

import dev.hitcurve.model.Trace;
import dev.hitcurve.support.UsageException;
import java.util.stream.Stream;

/** The question that advice answers. */
public enum Horizon {
  /** What will the cache hit once it has run for long on such traffic? */
  STEADY,
  /** What would this run have hit, from a cold start? */
  RECORDING;

  /** A process that was recorded from its launch to its own exit is a batch job. */
  public static Horizon of(Trace trace) {
    return trace.wholeRun() ? RECORDING : STEADY;
  }

  public static Horizon parse(String text) {
    return Stream.of(values())
        .filter(horizon -> horizon.name().equalsIgnoreCase(text))
        .findFirst()
        .orElseThrow(
            () ->
                new UsageException("'" + text + "' is not a horizon; choose steady or recording"));
  }
}
