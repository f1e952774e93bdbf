package dev.hitcurve.agent.inspect;

import dev.hitcurve.agent.support.Memory;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Looks at a value that may be a future. It reads the result's field, since subclasses override.
 */
public final class Futures {
  private Futures() {}

  /** Most applications never store a future. */
  private static final class Result {
    static final long OFFSET = Memory.offset(CompletableFuture.class, "result");
  }

  public static boolean isPending(@Nullable Object value) {
    return value instanceof CompletableFuture && Memory.reference(value, Result.OFFSET) == null;
  }

  /** Whether it is a future that has failed or has completed with null. */
  public static boolean isEmpty(@Nullable Object value) {
    Object result =
        value instanceof CompletableFuture ? Memory.reference(value, Result.OFFSET) : null;
    return result != null
        && result.getClass().getName().equals("java.util.concurrent.CompletableFuture$AltResult");
  }

  /** Whether it is a future that has failed or was cancelled. */
  public static boolean hasFailed(Object value) {
    return isEmpty(value) && Fields.find(Memory.reference(value, Result.OFFSET), "ex") != null;
  }
}
