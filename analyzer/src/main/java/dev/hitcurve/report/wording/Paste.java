package dev.hitcurve.report.wording;

import dev.hitcurve.advice.Provenance;
import dev.hitcurve.advice.basis.Advice;
import dev.hitcurve.library.Libraries;
import dev.hitcurve.library.entry.CacheLibrary;
import dev.hitcurve.library.entry.Framework;
import dev.hitcurve.model.Description;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.trace.Attributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The line of code or configuration that carries out a piece of advice. */
public final class Paste {

  private Paste() {}

  /**
   * Null where there is no one line for it, the library is unknown, or the line is a dependency's.
   */
  public static @Nullable String line(AdviceText text, Description recording) {
    Advice advice = text.advice();
    Description stream = text.say().analysis().stream().description();
    Optional<Framework> owner =
        Libraries.frameworkOf(stream).filter(each -> each.jsonField().isEmpty());
    if (owner.isPresent()) {
      return setting(text, owner.get());
    }
    var provenance = new Provenance(stream);
    Optional<CacheLibrary> library =
        text.say().library().filter(each -> provenance.setInside() == null);
    Capacity size = advice.size();
    if (advice.detail() instanceof Advice.LongerExpiry longer) {
      return library.flatMap(each -> each.expiryLine(stream, longer.expiry())).orElse(null);
    }
    if (size == null) {
      return null;
    }
    if (advice.detail() instanceof Advice.InFront) {
      return Libraries.newCacheLine(stream, size).orElse(null);
    }
    if (advice.detail() instanceof Advice.OtherPolicy other) {
      boolean inJava = !Objects.toString(text.say().attribute(Attributes.LIBRARY), "").isEmpty();
      return inJava && provenance.builtInside() == null
          ? Libraries.newCacheLine(other.policy(), size).orElse(null)
          : null;
    }
    if (!(advice.detail() instanceof Advice.Sizing)) {
      return null;
    }
    return text.say().isPages()
        ? new ContainerText(recording, text.pageCacheBytes()).lines()
        : library.flatMap(each -> each.sizeLine(stream, size)).orElse(null);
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
        .flatMap(
            store ->
                framework.settingLine(
                    text.say().analysis().stream().description(),
                    store,
                    advice.size(),
                    expiryAfter(text)))
        .orElse(null);
  }

  /** The line, and then each framework's setting. */
  public static List<String> all(AdviceText text, Description recording) {
    List<@Nullable String> lines = new ArrayList<>();
    lines.add(line(text, recording));
    Libraries.FRAMEWORKS.stream()
        .filter(framework -> framework.jsonField().isPresent())
        .forEach(framework -> lines.add(setting(text, framework)));
    return lines.stream().filter(Objects::nonNull).flatMap(String::lines).toList();
  }

  private static Expiry expiryAfter(AdviceText text) {
    return text.advice().detail() instanceof Advice.LongerExpiry longer
        ? longer.expiry()
        : Expiry.recordedIn(text.say().analysis().stream().description());
  }
}
