package dev.hitcurve.advice.usage;

import dev.hitcurve.library.Libraries;
import dev.hitcurve.model.Description;
import dev.hitcurve.model.References;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.trace.Attributes;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/** Caches that are really records: an entry that one loses cannot be loaded again. */
public final class Ledgers {
  private Ledgers() {}

  public static boolean isLedger(Description stream) {
    return Libraries.whyItMustKeepAll(stream).isPresent();
  }

  /** Present for one that can lose entries as it is set up today. */
  public static Optional<String> warning(References stream) {
    Description settings = stream.description();
    Long entries = settings.number(Attributes.MAXIMUM_SIZE);
    String unmodelled = Objects.toString(settings.text(Attributes.UNMODELLED), "");
    boolean bounded =
        entries != null
            || settings.text(Attributes.MAXIMUM_WEIGHT) != null
            || unmodelled.contains("a bound");
    boolean expires = Expiry.recordedIn(settings).applies() || unmodelled.contains("expiry");
    if (!bounded && !expires) {
      return Optional.empty();
    }
    String limit =
        entries == null
            ? "has a size limit"
            : String.format(
                Locale.ROOT, "is limited to %,d %s", entries, entries == 1 ? "entry" : "entries");
    String fault =
        !bounded ? "lets its entries expire" : limit + (expires ? " and lets them expire" : "");
    String remedy =
        (expires ? " Turn its expiry off." : "")
            + (bounded
                ? " Remove its limit, or if it must have one, keep that far above all that it can ever hold."
                : "");
    return Libraries.whyItMustKeepAll(settings)
        .map(why -> "%s %s. %s.%s".formatted(stream.name(), fault, why, remedy));
  }
}
