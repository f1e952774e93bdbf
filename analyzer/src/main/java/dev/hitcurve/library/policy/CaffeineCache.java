package dev.hitcurve.library.policy;

import com.github.benmanes.caffeine.cache.Caffeine;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.cache.Setup;
import java.time.Duration;
import java.util.Map;

/** Caffeine itself, on the trace's clock and with its maintenance on the replaying thread. */
public final class CaffeineCache extends RealCache {
  public CaffeineCache(Setup setup) {
    super(setup, build(setup));
    SeededDice.restart();
  }

  private static Map<Long, Integer> build(Setup setup) {
    Caffeine<Object, Object> builder =
        Caffeine.newBuilder().executor(Runnable::run).ticker(setup.cursor()::time);
    if (setup.expiry().afterWrite() != Expiry.NEVER) {
      builder.expireAfterWrite(Duration.ofNanos(setup.expiry().afterWrite()));
    }
    if (setup.expiry().afterAccess() != Expiry.NEVER) {
      builder.expireAfterAccess(Duration.ofNanos(setup.expiry().afterAccess()));
    }
    return setup.weights().vary()
        ? builder
            .maximumWeight(setup.capacity())
            .weigher((Long key, Integer weight) -> weight)
            .build()
            .asMap()
        : builder.maximumSize(setup.capacity()).<Long, Integer>build().asMap();
  }
}
