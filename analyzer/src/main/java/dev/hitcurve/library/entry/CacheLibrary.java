package dev.hitcurve.library.entry;

import dev.hitcurve.model.Description;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.policy.PolicyType;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.trace.Attributes;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/** What the analyzer knows of one cache library. Register it in {@code Libraries}. */
public interface CacheLibrary {
  /** As in a stream's attribute {@code library}. */
  String name();

  /** Whether a stream is one of its caches. */
  default boolean serves(Description stream) {
    return Objects.toString(stream.text(Attributes.LIBRARY), "")
        .toLowerCase(Locale.ROOT)
        .contains(name());
  }

  /** False where no size can be set, or what it would count is unknown. None is advised then. */
  default boolean canBeSized(Description stream) {
    return true;
  }

  /** The reason, as a clause. */
  default String whyUnsized(Description stream) {
    return "what its limit counts could not be measured";
  }

  /** Whether a lookup leaves the JVM, so that a cache in front would save time. */
  default boolean isRemote(Description stream) {
    return false;
  }

  /** Whether any size is that of a new cache from the recommended library, in its place or not. */
  default boolean lacksPolicy() {
    return false;
  }

  /** The line that sets this cache's bound, if one can. */
  Optional<String> sizeLine(Description stream, Capacity size);

  /** Whether those lines go into the code that built the cache, which may be a dependency's. */
  default boolean isSetInSource(Description stream) {
    return true;
  }

  /** The line that sets these lifetimes, if one can. */
  default Optional<String> expiryLine(Description stream, Expiry expiry) {
    return Optional.empty();
  }

  /** The library's own way to evict, unless that is a textbook policy. */
  default Optional<PolicyType> policy() {
    return Optional.empty();
  }

  /** Whether a replay of its policy needs the times of the references, even without expiry. */
  default boolean evictsByClock() {
    return false;
  }

  /** The smallest size from this one on that the setting can give. */
  default long settable(long size) {
    return size;
  }

  /** Whether its user can change neither its policy, nor what is looked up and stored. */
  default boolean hasOnlyASize() {
    return false;
  }

  /** Whether the agent reads the bound of a cache that has one. */
  default boolean declaresBound() {
    return true;
  }
}
