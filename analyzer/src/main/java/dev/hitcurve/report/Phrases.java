package dev.hitcurve.report;

import dev.hitcurve.advice.Point;
import dev.hitcurve.advice.StreamAnalysis;
import dev.hitcurve.input.StreamKind;
import dev.hitcurve.replay.Capacity;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.policy.CacheLibrary;
import dev.hitcurve.replay.policy.Libraries;
import dev.hitcurve.trace.Attributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The figures of one stream, for sentences. Those that come from a sample are marked. */
record Phrases(StreamAnalysis analysis) {
  String size(Capacity size) {
    return Figures.size(analysis.stream(), size);
  }

  String shortSize(Capacity size) {
    return Figures.shortSize(analysis.stream(), size);
  }

  String rate(double fraction) {
    return about() + Figures.percent(fraction);
  }

  String count(long count) {
    return about() + Figures.count(count);
  }

  /** A count of lookups as a share of them all. */
  String share(long lookups) {
    return rate((double) lookups / (double) Math.max(1, analysis.stream().references()));
  }

  String hits(Point point) {
    return size(point.capacity()) + " would hit " + rate(point.hitRate());
  }

  boolean isPages() {
    return analysis.stream().kind() == StreamKind.PAGES;
  }

  /** Whether the agent would have read the cache's bound if it had one. */
  boolean declaresBound() {
    return library().filter(CacheLibrary::declaresBound).isPresent()
        && attribute(Attributes.UNMODELLED) == null;
  }

  Optional<CacheLibrary> library() {
    return Libraries.of(analysis.stream().description());
  }

  @Nullable String attribute(String name) {
    return analysis.stream().description().text(name);
  }

  /** The size of a difference between two hit rates. */
  static String points(double difference) {
    return String.format(Locale.ROOT, "%.1f points", Math.abs(100 * difference));
  }

  static String lifetime(Expiry expiry) {
    List<String> parts = new ArrayList<>();
    if (expiry.afterWrite() != Expiry.NEVER) {
      parts.add(Figures.duration((double) expiry.afterWrite()) + " after write");
    }
    if (expiry.afterAccess() != Expiry.NEVER) {
      parts.add(Figures.duration((double) expiry.afterAccess()) + " after access");
    }
    return parts.isEmpty() ? "never" : String.join(" or ", parts);
  }

  /** A constant's name as JSON has it, such as {@code extend-expiry}. */
  static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private String about() {
    return Figures.about(analysis.stream().sampled());
  }
}
