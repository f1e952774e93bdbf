package dev.hitcurve.api;

import dev.hitcurve.support.InputException;
import dev.hitcurve.support.UsageException;
import java.util.function.Supplier;

/** A trace cannot be read or replayed. The message names the place and the cause. */
public final class TraceException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private TraceException(InputException cause) {
    super(cause.getMessage(), cause);
  }

  /** Keeps the internal exceptions from reaching callers. */
  static <T> T translating(Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw new TraceException(e);
    } catch (UsageException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }
}
