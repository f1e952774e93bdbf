package dev.hitcurve.library.entry;

import dev.hitcurve.library.policy.Ehcache;
import dev.hitcurve.model.Description;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.policy.PolicyType;
import dev.hitcurve.replay.size.Capacity;
import java.util.Optional;

/** The heap tier of Ehcache 3. */
public final class EhcacheLibrary implements CacheLibrary {
  private static final PolicyType POLICY =
      PolicyType.of("ehcache", PolicyType.Kind.WHOLE, Ehcache::cache);

  @Override
  public String name() {
    return "ehcache";
  }

  @Override
  public Optional<String> sizeLine(Description stream, Capacity size) {
    return Optional.of(
        "heap("
            + JavaSource.literal(size.limit())
            + (size.weighted() ? ", MemoryUnit.B)" : ", EntryUnit.ENTRIES)"));
  }

  /** Its builder takes one kind of lifetime at a time. */
  @Override
  public Optional<String> expiryLine(Description stream, Expiry expiry) {
    boolean afterWrite = expiry.afterWrite() != Expiry.NEVER;
    if (afterWrite == (expiry.afterAccess() != Expiry.NEVER)) {
      return Optional.empty();
    }
    return Optional.of(
        "ExpiryPolicyBuilder.timeTo%sExpiration(%s)"
            .formatted(
                afterWrite ? "Live" : "Idle",
                JavaSource.duration(afterWrite ? expiry.afterWrite() : expiry.afterAccess())));
  }

  @Override
  public Optional<PolicyType> policy() {
    return Optional.of(POLICY);
  }

  @Override
  public boolean evictsByClock() {
    return true;
  }
}
