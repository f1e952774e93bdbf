package dev.hitcurve.library.host;

import com.google.common.xml.XmlEscapers;
import dev.hitcurve.library.entry.CacheLibrary;
import dev.hitcurve.library.entry.Framework;
import dev.hitcurve.model.Description;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.size.Capacity;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A framework whose own code makes the calls on its caches, and whose settings they have. */
public abstract class Host implements Framework {
  @Override
  public final boolean makesTheCalls() {
    return true;
  }

  /** A line to paste either changes the lifetimes, or else the size. */
  @Override
  public final Optional<String> settingLine(
      Description stream, CacheLibrary store, @Nullable Capacity size, Expiry expiry) {
    Expiry recorded = Expiry.recordedIn(stream);
    if (!expiry.equals(recorded)) {
      return expiryLine(stream, store, expiry);
    }
    return size == null ? Optional.empty() : sizeLine(stream, store, size);
  }

  abstract Optional<String> sizeLine(Description stream, CacheLibrary store, Capacity size);

  abstract Optional<String> expiryLine(Description stream, CacheLibrary store, Expiry expiry);

  static String element(String tag, Map<String, ?> attributes) {
    return attributes.entrySet().stream()
        .map(
            each ->
                " %s=\"%s\""
                    .formatted(
                        each.getKey(),
                        XmlEscapers.xmlAttributeEscaper().escape(each.getValue().toString())))
        .collect(Collectors.joining("", "<" + tag, "/>"));
  }

  static long roundedUp(long amount, long unit) {
    return Math.max(1, -Math.floorDiv(-amount, unit));
  }
}
