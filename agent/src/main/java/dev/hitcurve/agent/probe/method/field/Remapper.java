package dev.hitcurve.agent.probe.method.field;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Goes around the function of a {@code compute} or {@code merge}, to see if the key was there. */
final class Remapper implements BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> {
  /** The second argument is the old value, or in a merge, which needs one, the new value. */
  boolean found;

  private final BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> function;

  Remapper(BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> function) {
    this.function = function;
  }

  @Override
  public @Nullable Object apply(@Nullable Object first, @Nullable Object second) {
    found = second != null;
    return function.apply(first, second);
  }
}
