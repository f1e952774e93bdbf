package dev.hitcurve.library.entry;

import dev.hitcurve.library.policy.Ehcache;
import dev.hitcurve.library.setting.ByteTier;
import dev.hitcurve.library.setting.EhcacheXml;
import dev.hitcurve.model.Description;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.policy.PolicyType;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.trace.Attributes;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Ehcache 3, by itself or as the provider of a JCache. */
public final class EhcacheLibrary implements CacheLibrary {
  private static final PolicyType POLICY =
      PolicyType.of("ehcache", PolicyType.Kind.WHOLE, Ehcache::cache);

  @Override
  public String name() {
    return "ehcache";
  }

  @Override
  public boolean serves(Description stream) {
    return CacheLibrary.super.serves(stream)
        || (isJCache(stream) && POLICY.name().equals(stream.text(Attributes.POLICY)));
  }

  /** Older traces name no tier, but list its bound among the settings that are left out. */
  @Override
  public boolean canBeSized(Description stream) {
    return stream.text(Attributes.TIER) == null
        ? !Objects.toString(stream.text(Attributes.UNMODELLED), "").contains("a bound in bytes")
        : ByteTier.of(stream).isPresent();
  }

  @Override
  public Optional<String> sizeLine(Description stream, Capacity size) {
    String pool = ByteTier.of(stream).map(tier -> pool(tier, size)).orElseGet(() -> heap(size));
    if (isJCache(stream) && stream.text(Attributes.MAXIMUM_SIZE) == null) {
      // The standard's own configuration has no place for a size.
      pool =
          """
          Eh107Configuration.fromEhcacheCacheConfiguration(
              CacheConfigurationBuilder.newCacheConfigurationBuilder(keyType, valueType,
                  ResourcePoolsBuilder.newResourcePoolsBuilder().%s)%s)"""
              .formatted(
                  pool,
                  expiry(Expiry.recordedIn(stream))
                      .map(policy -> "\n    .withExpiry(" + policy + ")")
                      .orElse(""));
    }
    return Optional.of(line(stream, pool, size, Expiry.recordedIn(stream)));
  }

  @Override
  public boolean isSetInSource(Description stream) {
    return stream.text(Attributes.CONFIG_FILE) == null;
  }

  @Override
  public Optional<String> expiryLine(Description stream, Expiry expiry) {
    return expiry(expiry).map(policy -> line(stream, policy, null, expiry));
  }

  /** After an attach it may be unknown which of the two the application has. */
  private String line(Description stream, String code, @Nullable Capacity size, Expiry expiry) {
    if (isSetInSource(stream)) {
      return code;
    }
    String xml = EhcacheXml.of(stream, size, expiry);
    return stream.text(Attributes.CONFIG_TEXT) == null
            && "".equals(stream.text(Attributes.CONFIG_FILE))
        ? xml + "\n<!-- Or else in the code that builds it: " + code + " -->"
        : xml;
  }

  private static boolean isJCache(Description stream) {
    return "jcache".equals(stream.text(Attributes.LIBRARY));
  }

  private static String heap(Capacity size) {
    return "heap("
        + JavaSource.literal(size.limit())
        + (size.weighted() ? ", MemoryUnit.B)" : ", EntryUnit.ENTRIES)");
  }

  private static String pool(ByteTier tier, Capacity size) {
    ByteTier.Amount amount = tier.amountFor(size);
    return "%s(%s, MemoryUnit.%s%s)"
        .formatted(
            tier.resource(),
            JavaSource.literal(amount.count()),
            amount.inMebibytes() ? "MB" : "KB",
            tier.isPersistent() ? ", true" : "");
  }

  /** Its builder takes one kind of lifetime at a time. */
  private static Optional<String> expiry(Expiry expiry) {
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
