package dev.hitcurve.library.host;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.hitcurve.library.entry.CacheLibrary;
import dev.hitcurve.model.Description;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.trace.Attributes;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Caffeine as the provider of a JCache, which reads its caches from application.conf. */
public final class CaffeineJCache implements CacheLibrary {
  @Override
  public String name() {
    return "jcache";
  }

  @Override
  public boolean serves(Description stream) {
    return CacheLibrary.super.serves(stream) && "caffeine".equals(stream.text(Attributes.POLICY));
  }

  /** A weight is not seen through a JCache. */
  @Override
  public boolean canBeSized(Description stream) {
    return !Objects.toString(stream.text(Attributes.UNMODELLED), "").contains("a bound by weight");
  }

  @Override
  public boolean isSetInSource(Description stream) {
    return false;
  }

  @Override
  public Optional<String> sizeLine(Description stream, Capacity size) {
    String name = Objects.toString(stream.text(Attributes.NAME), "").replaceFirst("#\\d+\\+?$", "");
    String setting =
        "caffeine.jcache.%s.policy.maximum.size = " + size.limit() + "  # in application.conf";
    String lines =
        name.contains(".")
            ? setting.formatted(
                    Stream.of(name.split("\\."))
                        .map(CaffeineJCache::key)
                        .collect(Collectors.joining(".")))
                + ", up to Caffeine 3.2\n"
                + setting.formatted(key(name))
                + ", from 3.3"
            : setting.formatted(key(name));
    return Optional.of(
        lines
            + "\n# Or in code: CaffeineConfiguration.setMaximumSize(OptionalLong.of("
            + size.limit()
            + "))");
  }

  /** The file's quoting is that of JSON. */
  private static String key(String text) {
    return text.matches("[A-Za-z][\\w-]*") ? text : new TextNode(text).toString();
  }
}
