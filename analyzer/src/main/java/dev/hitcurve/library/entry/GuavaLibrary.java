package dev.hitcurve.library.entry;

import dev.hitcurve.library.policy.GuavaCache;
import dev.hitcurve.replay.cache.Choice;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.policy.PolicyType;
import java.util.Optional;

/** Guava's {@code CacheBuilder}. */
public final class GuavaLibrary extends GuavaStyleLibrary {
  /** The segments are Guava's concurrency level; 0 takes the recorded one, or else the default. */
  private static final PolicyType POLICY =
      PolicyType.of(
          "guava",
          PolicyType.Kind.WHOLE,
          GuavaCache::cache,
          Choice.Parameter.whole(PolicySpec.SEGMENTS, 0, 0, 1 << 16));

  @Override
  public String name() {
    return "guava";
  }

  @Override
  public Optional<PolicyType> policy() {
    return Optional.of(POLICY);
  }
}
