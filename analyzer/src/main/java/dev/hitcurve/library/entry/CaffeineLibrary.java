package dev.hitcurve.library.entry;

import dev.hitcurve.library.policy.CaffeineCache;
import dev.hitcurve.replay.cache.Choice;
import dev.hitcurve.replay.policy.PolicyType;
import dev.hitcurve.replay.size.Capacity;
import java.util.Optional;

/** Caffeine 2 and 3. */
public final class CaffeineLibrary extends GuavaStyleLibrary {
  private static final PolicyType POLICY =
      PolicyType.of(
              "caffeine",
              PolicyType.Kind.WHOLE,
              CaffeineCache::cache,
              Choice.Parameter.whole("seed", 0, 0, Integer.MAX_VALUE))
          .asErratic();

  @Override
  public String name() {
    return "caffeine";
  }

  @Override
  public Optional<PolicyType> policy() {
    return Optional.of(POLICY);
  }

  /** The line that takes the place of another library's. */
  public String newCacheLine(Capacity size) {
    return "Caffeine.newBuilder()." + bound(size);
  }
}
