package dev.hitcurve.library.host;

import dev.hitcurve.library.entry.CacheLibrary;
import dev.hitcurve.library.entry.EhcacheLibrary;
import dev.hitcurve.library.setting.EhcacheXml;
import dev.hitcurve.model.Description;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.trace.Attributes;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/** Hibernate's second-level cache, whose regions the provider of their JCache configures. */
public final class Hibernate extends Host {
  /**
   * Today's name and the earlier ones, with any prefix. Older traces have nothing else to go by.
   */
  private static final Pattern TIMESTAMPS =
      Pattern.compile(
          "(default-update-timestamps-region|org\\.hibernate\\.cache\\.(spi\\.)?"
              + "(TimestampsRegion|UpdateTimestampsCache))(#\\d+\\+?)?$");

  @Override
  public String name() {
    return "hibernate";
  }

  @Override
  public Optional<String> whyItMustKeepAll(Description stream) {
    return stream.flag(Attributes.MUST_KEEP_ALL)
            || TIMESTAMPS.matcher(Objects.toString(stream.text(Attributes.NAME), "")).find()
        ? Optional.of(
            "Hibernate notes in it when each table last changed, and if it loses an entry, cached"
                + " queries return stale rows")
        : Optional.empty();
  }

  @Override
  Optional<String> sizeLine(Description stream, CacheLibrary store, Capacity size) {
    // Hibernate makes a region that is not configured, so there is no code of the user's to edit.
    boolean undeclared =
        store instanceof EhcacheLibrary
            && store.isSetInSource(stream)
            && stream.text(Attributes.MAXIMUM_SIZE) == null
            && stream.text(Attributes.TIER) == null;
    return undeclared
        ? Optional.of(EhcacheXml.of(stream, size, Expiry.recordedIn(stream)))
        : store.sizeLine(stream, size);
  }

  @Override
  Optional<String> expiryLine(Description stream, CacheLibrary store, Expiry expiry) {
    return store.expiryLine(stream, expiry);
  }
}
