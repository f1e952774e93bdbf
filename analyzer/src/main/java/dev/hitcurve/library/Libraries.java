package dev.hitcurve.library;

import dev.hitcurve.library.entry.CacheLibrary;
import dev.hitcurve.library.entry.CaffeineLibrary;
import dev.hitcurve.library.entry.EhcacheLibrary;
import dev.hitcurve.library.entry.Framework;
import dev.hitcurve.library.entry.GuavaLibrary;
import dev.hitcurve.library.entry.LinkedHashMapLibrary;
import dev.hitcurve.library.entry.SpringFramework;
import dev.hitcurve.library.host.CaffeineJCache;
import dev.hitcurve.library.host.Hibernate;
import dev.hitcurve.library.host.Infinispan;
import dev.hitcurve.library.host.Solr;
import dev.hitcurve.library.recipe.CapacityLibrary;
import dev.hitcurve.library.recipe.DerbyLibrary;
import dev.hitcurve.library.recipe.H2Library;
import dev.hitcurve.library.recipe.QueryCacheLibrary;
import dev.hitcurve.library.spring.SpringMap;
import dev.hitcurve.library.spring.SpringStore;
import dev.hitcurve.model.Description;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.policy.PolicyType;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.trace.Attributes;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The registry of cache libraries and frameworks. Nothing outside this package names one. */
public final class Libraries {
  /** What the advice suggests for a cache whose own policy does clearly worse. */
  private static final CaffeineLibrary RECOMMENDED = new CaffeineLibrary();

  public static final String RECOMMENDED_NAME = "Caffeine";

  private static final List<CacheLibrary> ALL =
      Stream.concat(
              Stream.of(
                  RECOMMENDED,
                  new GuavaLibrary(),
                  new EhcacheLibrary(),
                  new CaffeineJCache(),
                  new LinkedHashMapLibrary(),
                  new SpringMap(),
                  new SpringStore(),
                  new H2Library(),
                  new DerbyLibrary(),
                  new QueryCacheLibrary()),
              CapacityLibrary.ALL.stream())
          .toList();

  public static final List<Framework> FRAMEWORKS =
      List.of(new SpringFramework(), new Hibernate(), new Solr(), new Infinispan());

  private Libraries() {}

  public static List<CacheLibrary> all() {
    return ALL;
  }

  public static Optional<CacheLibrary> of(Description stream) {
    return ALL.stream().filter(library -> library.serves(stream)).findFirst();
  }

  public static boolean canBeSized(Description stream) {
    return of(stream).map(library -> library.canBeSized(stream)).orElse(true);
  }

  /** Whether the policy that a stream names needs its times. */
  public static boolean evictsByClock(Description stream) {
    return ALL.stream()
        .filter(CacheLibrary::evictsByClock)
        .flatMap(library -> library.policy().stream())
        .anyMatch(policy -> policy.name().equals(stream.text(Attributes.POLICY)));
  }

  public static PolicySpec recommendedPolicy() {
    return PolicySpec.of(RECOMMENDED.policy().orElseThrow());
  }

  /** The line that builds a cache with this policy, if the recommended library has it. */
  public static Optional<String> newCacheLine(PolicySpec policy, Capacity size) {
    return policy.type().equals(recommendedPolicy().type())
        ? Optional.of(RECOMMENDED.newCacheLine(size))
        : Optional.empty();
  }

  /** The line that builds a cache of the recommended library, unless its lifetimes vary. */
  public static Optional<String> newCacheLine(Description stream, Capacity size) {
    Expiry expiry = Expiry.recordedIn(stream);
    String lifetimes = RECOMMENDED.expiryLine(stream, expiry).map(line -> "." + line).orElse("");
    return expiry.isByEntry()
        ? Optional.empty()
        : Optional.of(RECOMMENDED.newCacheLine(size) + lifetimes);
  }

  static List<PolicyType> policies() {
    return ALL.stream().flatMap(library -> library.policy().stream()).toList();
  }

  /** The framework that named a stream's cache. */
  public static Optional<Framework> frameworkOf(Description stream) {
    return FRAMEWORKS.stream()
        .filter(each -> each.name().equals(stream.text(Attributes.NAMED_BY)))
        .findFirst();
  }

  /** Whether other software than the user's picks the cache's library and makes its calls. */
  public static boolean isHosted(Description stream) {
    return frameworkOf(stream).filter(Framework::makesTheCalls).isPresent();
  }

  /** Present for a cache that must have neither a limit nor a lifetime. */
  public static Optional<String> whyItMustKeepAll(Description stream) {
    return FRAMEWORKS.stream().flatMap(each -> each.whyItMustKeepAll(stream).stream()).findFirst();
  }
}
