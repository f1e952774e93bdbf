package dev.hitcurve.api;

import com.google.common.base.Throwables;
import dev.hitcurve.cli.console.RefusedTable;
import dev.hitcurve.support.InputException;
import dev.hitcurve.support.UsageException;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A trace cannot be read or replayed. The message names the place and the cause. */
public final class TraceException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private TraceException(InputException cause) {
    // The internal exception stays out of the stack trace, since it is worded for the command line.
    super(message(cause), ioFailureIn(cause));
    setStackTrace(cause.getStackTrace());
  }

  /** Keeps the internal exceptions from reaching callers. */
  static <T> T translating(Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw new TraceException(e);
    } catch (UsageException e) {
      throw new IllegalArgumentException(MethodNames.in(String.valueOf(e.getMessage())));
    }
  }

  private static String message(InputException failure) {
    var message = new StringBuilder(MethodNames.in(String.valueOf(failure.getMessage())));
    InputException.Help help = failure.help();
    RefusedTable.lines(new InputException.Help(help.rows(), List.of()), List.of())
        .forEach(line -> message.append('\n').append(line));
    if (!help.options().isEmpty()) {
      message
          .append("\nTry adding to the ReadSettings: ")
          .append(MethodNames.calls(help.options()));
    }
    return message.toString();
  }

  private static @Nullable Throwable ioFailureIn(InputException failure) {
    Throwable root = Throwables.getRootCause(failure);
    return root instanceof IOException ? root : null;
  }
}
