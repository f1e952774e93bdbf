package dev.hitcurve.replay.cache;

import dev.hitcurve.model.Description;
import dev.hitcurve.trace.Attributes;

/** Fixed lifetimes in nanoseconds. An entry has expired when its age reaches one of them. */
public record Expiry(long afterWrite, long afterAccess) {
  public static final long NEVER = Long.MAX_VALUE;
  public static final Expiry NONE = new Expiry(NEVER, NEVER);

  public static Expiry recordedIn(Description stream) {
    return new Expiry(
        stream.number(Attributes.EXPIRE_AFTER_WRITE_NANOS, NEVER),
        stream.number(Attributes.EXPIRE_AFTER_ACCESS_NANOS, NEVER));
  }

  public boolean applies() {
    return afterWrite != NEVER || afterAccess != NEVER;
  }
}
