package dev.hitcurve.library.entry;

import dev.hitcurve.model.Description;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.size.Capacity;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A framework that configures the caches of a library. Register it in {@code Libraries}. */
public interface Framework {
  /** As in a stream's attribute {@code namedBy}. */
  String name();

  /**
   * The field of an advice's JSON that holds {@link #settingLine} beside the library's line.
   * Without one, the framework's line takes the place of the library's.
   */
  default Optional<String> jsonField() {
    return Optional.empty();
  }

  /** Whether it picks the library and makes the calls, so that its user can change neither. */
  default boolean makesTheCalls() {
    return false;
  }

  /** What goes wrong if this cache, whoever named it, loses an entry; for most, nothing does. */
  default Optional<String> whyItMustKeepAll(Description stream) {
    return Optional.empty();
  }

  /** The configuration of such a cache, if one line can say it. A null size is no bound. */
  Optional<String> settingLine(
      Description stream, CacheLibrary store, @Nullable Capacity size, Expiry expiry);
}
