package dev.hitcurve.agent.cache;

import dev.hitcurve.agent.cache.habit.Trails;
import dev.hitcurve.agent.key.KeyHasher;
import dev.hitcurve.agent.support.NamedType;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/**
 * Uses once the parts of the JDK that cache hooks call without {@link Headroom}. Those load further
 * classes as they first run, and the application shares them.
 */
final class Rehearsal {
  private Rehearsal() {}

  @SuppressWarnings({"ReturnValueIgnored", "CheckReturnValue"})
  static void run() {
    KeyHasher.hash(CacheStream.IGNORED, List.of("", 1, new Object(), new byte[1]));
    new NamedType("").isInstance("");
    ThreadLocal<Long> local = new ThreadLocal<>();
    local.set(0L);
    local.remove();
    LockSupport.unpark(null);
    Trails.rehearse();
  }
}
