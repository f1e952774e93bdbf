package dev.hitcurve.agent.key;

import org.jspecify.annotations.Nullable;

/** The key of a method's call. It is hashed as a list is, but with arrays by their content. */
public final class Arguments {
  final @Nullable Object[] values;

  public Arguments(@Nullable Object[] values) {
    this.values = values;
  }

  public @Nullable Object first() {
    return values.length == 0 ? null : values[0];
  }
}
