package dev.hitcurve.library.policy;

import com.google.common.base.Ticker;
import com.google.common.cache.CacheBuilder;
import dev.hitcurve.replay.cache.Cache;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.cache.Setup;
import dev.hitcurve.replay.cache.layer.Expiring;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.trace.Attributes;
import java.time.Duration;
import java.util.Map;

/**
 * Guava's cache itself, on the trace's clock: an LRU for each segment, with a share of the bound.
 */
public final class GuavaCache extends RealCache {

  private static final int DEFAULT_SEGMENTS = 4;

  private GuavaCache(Setup setup) {
    super(setup, build(setup));
  }

  /** Guava itself has only fixed lifetimes. */
  public static Cache cache(Setup setup) {
    Cache cache = new GuavaCache(setup);
    return setup.expiry().isByEntry() ? new Expiring(setup, cache) : cache;
  }

  private static Map<Long, Integer> build(Setup setup) {
    long segments = (long) setup.parameter(PolicySpec.SEGMENTS);
    if (segments == 0) {
      segments = setup.stream().description().number(Attributes.SEGMENTS, DEFAULT_SEGMENTS);
    }
    CacheBuilder<Object, Object> builder =
        CacheBuilder.newBuilder()
            .concurrencyLevel((int) Math.max(1, Math.min(segments, 1 << 16)))
            .ticker(
                new Ticker() {
                  @Override
                  public long read() {
                    return setup.cursor().time();
                  }
                });
    Expiry expiry = setup.expiry();
    if (expiry.afterWrite() != Expiry.NEVER) {
      builder.expireAfterWrite(Duration.ofNanos(expiry.afterWrite()));
    }
    if (expiry.afterAccess() != Expiry.NEVER) {
      builder.expireAfterAccess(Duration.ofNanos(expiry.afterAccess()));
    }
    builder.maximumWeight(setup.capacity());
    return builder.weigher((Long key, Integer weight) -> weight).build().asMap();
  }
}
