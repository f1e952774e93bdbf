package dev.hitcurve.report.wording;

import dev.hitcurve.advice.basis.Advice;
import dev.hitcurve.library.Libraries;
import dev.hitcurve.library.entry.CacheLibrary;
import dev.hitcurve.library.entry.Framework;
import dev.hitcurve.model.Description;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.trace.Attributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The line of code or configuration that carries out a piece of advice. */
public final class Paste {
  private static final long MEBIBYTE = 1 << 20;

  private Paste() {}

  /** Null where there is no one line for it, or the library is unknown. */
  public static @Nullable String line(AdviceText text, Description recording) {
    Advice advice = text.advice();
    Optional<CacheLibrary> library = text.say().library();
    Capacity size = advice.size();
    if (advice.detail() instanceof Advice.LongerExpiry longer) {
      return library.flatMap(each -> each.expiryLine(longer.expiry())).orElse(null);
    }
    if (size == null) {
      return null;
    }
    if (advice.detail() instanceof Advice.OtherPolicy other) {
      boolean inJava = !Objects.toString(text.say().attribute(Attributes.LIBRARY), "").isEmpty();
      return inJava ? Libraries.newCacheLine(other.policy(), size).orElse(null) : null;
    }
    if (!(advice.detail() instanceof Advice.Sizing)) {
      return null;
    }
    return text.say().isPages()
        ? memory(text.pageCacheBytes(), recording)
        : library.map(each -> each.sizeLine(size)).orElse(null);
  }

  /** The same change in a framework's configuration; null unless it manages the cache. */
  public static @Nullable String setting(AdviceText text, Framework framework) {
    Advice advice = text.advice();
    if (!framework.name().equals(text.say().attribute(Attributes.NAMED_BY))
        || !(advice.detail() instanceof Advice.LongerExpiry
            || advice.detail() instanceof Advice.Sizing)) {
      return null;
    }
    return text.say()
        .library()
        .flatMap(store -> framework.settingLine(store, advice.size(), expiryAfter(text)))
        .orElse(null);
  }

  /** The line, and then each framework's setting. */
  public static List<String> all(AdviceText text, Description recording) {
    List<@Nullable String> lines = new ArrayList<>();
    lines.add(line(text, recording));
    Libraries.FRAMEWORKS.forEach(framework -> lines.add(setting(text, framework)));
    return lines.stream().filter(Objects::nonNull).toList();
  }

  /** Rounded up. */
  static String mebibytes(long bytes) {
    return Numbers.count(wholeMebibytes(bytes));
  }

  private static long wholeMebibytes(long bytes) {
    return -Math.floorDiv(-bytes, MEBIBYTE);
  }

  private static Expiry expiryAfter(AdviceText text) {
    return text.advice().detail() instanceof Advice.LongerExpiry longer
        ? longer.expiry()
        : Expiry.recordedIn(text.say().analysis().stream().description());
  }

  /** A container's limit covers the process and the page cache together. */
  private static @Nullable String memory(long pageCacheBytes, Description recording) {
    Long resident = recording.number(Attributes.RESIDENT_BYTES);
    if (resident == null
        || recording.number(Attributes.MEMORY_LIMIT_BYTES, 0) - resident >= pageCacheBytes) {
      return null;
    }
    return "memory: %sMi  # at least: %s MiB for the process and %s MiB for the page cache"
        .formatted(
            wholeMebibytes(resident) + wholeMebibytes(pageCacheBytes),
            mebibytes(resident),
            mebibytes(pageCacheBytes));
  }
}
