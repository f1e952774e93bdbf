package dev.hitcurve.library.entry;

import dev.hitcurve.model.Description;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.trace.Attributes;
import java.time.Duration;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Spring Boot's cache properties. */
public final class SpringFramework implements Framework {
  private static final String FOR_ALL = "# Or, in Spring Boot, for all caches at once:\n";

  @Override
  public String name() {
    return "spring";
  }

  @Override
  public Optional<String> jsonField() {
    return Optional.of("springSpec");
  }

  @Override
  public Optional<String> settingLine(
      Description stream, CacheLibrary store, @Nullable Capacity size, Expiry expiry) {
    if ("redis".equals(stream.text(Attributes.STORE))) {
      return Optional.of(FOR_ALL + "spring.cache.redis.time-to-live=" + inSpec(expiry.shortest()));
    }
    // No property makes the caches asynchronous.
    boolean switches =
        store.lacksPolicy() && store.canBeSized(stream) && !stream.flag(Attributes.SERVES_FUTURES);
    // A spec cannot name a weigher.
    if (!(switches || store instanceof CaffeineLibrary) || (size != null && size.weighted())) {
      return Optional.empty();
    }
    String first = switches ? FOR_ALL + "spring.cache.type=caffeine\n" : "";
    var spec = new StringJoiner(",", first + "spring.cache.caffeine.spec=", "");
    if (size != null) {
      spec.add("maximumSize=" + size.limit());
    }
    GuavaStyleLibrary.lifetimes(expiry)
        .forEach((name, nanos) -> spec.add(name + "=" + inSpec(nanos)));
    return Optional.of(spec.toString());
  }

  /** Caffeine's own notation ends at seconds; it also reads that of ISO 8601. */
  private static String inSpec(long nanos) {
    Duration lifetime = Duration.ofNanos(nanos);
    return lifetime.toNanosPart() == 0 ? lifetime.toSeconds() + "s" : lifetime.toString();
  }
}
