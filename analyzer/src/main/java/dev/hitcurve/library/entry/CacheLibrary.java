package dev.hitcurve.library.entry;

import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.policy.PolicyType;
import dev.hitcurve.replay.size.Capacity;
import java.util.Optional;

/** What the analyzer knows of one cache library. Register it in {@code Libraries}. */
public interface CacheLibrary {
  /** As in a stream's attribute {@code library}. */
  String name();

  /** The line that sets a cache's bound. */
  String sizeLine(Capacity size);

  /** The line that sets these lifetimes, if one can. */
  default Optional<String> expiryLine(Expiry expiry) {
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

  /** Whether the agent reads the bound of a cache that has one. */
  default boolean declaresBound() {
    return true;
  }
}
