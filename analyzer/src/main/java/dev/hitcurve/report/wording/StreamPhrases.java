package dev.hitcurve.report.wording;

import dev.hitcurve.advice.StreamAnalysis;
import dev.hitcurve.advice.basis.Advice;
import dev.hitcurve.advice.basis.Costs;
import dev.hitcurve.advice.basis.Horizon;
import dev.hitcurve.advice.basis.Point;
import dev.hitcurve.advice.sizing.ContainerLimit;
import dev.hitcurve.advice.steady.Band;
import dev.hitcurve.library.Libraries;
import dev.hitcurve.library.entry.CacheLibrary;
import dev.hitcurve.library.setting.ByteTier;
import dev.hitcurve.model.StreamKind;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.report.pages.DeviceWords;
import dev.hitcurve.trace.Attributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The figures of one stream, for sentences. Those that come from a sample are marked. */
public record StreamPhrases(StreamAnalysis analysis) {
  private static final double UNSEEN_ERROR = 0.0005;

  public String size(Capacity size) {
    String counted = Numbers.size(analysis.stream(), size);
    return ByteTier.of(analysis.stream().description())
        .filter(tier -> !size.weighted() && size.limit() > 0)
        .map(tier -> "%s (%s)".formatted(inTier(tier, size), counted))
        .orElse(counted);
  }

  private static String inTier(ByteTier tier, Capacity size) {
    return Numbers.bytes((double) tier.amountFor(size).bytes())
        + switch (tier.resource()) {
          case "offheap" -> " off-heap";
          case "disk" -> " on disk";
          default -> " of heap";
        };
  }

  /** The advice to take another size, if there is any. */
  public Optional<Advice> resizing() {
    return analysis
        .sizeAdvice()
        .filter(
            advice ->
                advice.kind() != Advice.Kind.KEEP
                    && advice.size() != null
                    && advice.size().limit() > 0);
  }

  /** A page cache is advised in whole mebibytes, as a container's limit is. */
  public String advisedSize() {
    Capacity size = resizing().map(Advice::size).orElseThrow();
    return isPages()
        ? Numbers.count(ContainerLimit.mebibytes(size.limit() * analysis.stream().pageBytes()))
            + " MiB"
        : size(size);
  }

  public String shortSize(Capacity size) {
    return Numbers.shortSize(analysis.stream(), size);
  }

  public String rate(double fraction) {
    return about() + Numbers.percent(fraction);
  }

  /** A prediction, with its range where that shows. */
  public String band(Band band) {
    String range = range(band);
    return rate(band.hitRate()) + (range.isEmpty() ? "" : " (" + range + ")");
  }

  public static String range(Band band) {
    String low = String.format(Locale.ROOT, "%.1f", Math.floor(1000 * band.low()) / 10);
    String high = String.format(Locale.ROOT, "%.1f", Math.ceil(1000 * band.high()) / 10);
    return band.error() < UNSEEN_ERROR ? "" : low + " to " + high;
  }

  /** Today's hit rate. What the application saw is no estimate, even beside a sample. */
  public String today(double hitRate) {
    return Objects.equals(analysis.observedHitRate(), hitRate)
        ? Numbers.percent(hitRate)
        : rate(hitRate);
  }

  /** What a cache of this size would take; null if that is unknown, or is not heap. */
  public @Nullable Long heapAt(long size) {
    return isPages()
        ? null
        : analysis.costs().bytes(Math.min(size, analysis.prospect().mostHeld()));
  }

  /** An amount of the cache's heap, after this word for "about", or as a range. */
  public String heap(String about, long bytes) {
    Costs costs = analysis.costs();
    return costs.sizeIsRange()
        ? Numbers.bytes(costs.leastFactor() * (double) bytes)
            + " to "
            + Numbers.bytes(costs.mostFactor() * (double) bytes)
        : about + Numbers.bytes((double) bytes);
  }

  public boolean isSteady() {
    return analysis.answer().horizon() == Horizon.STEADY;
  }

  /** The clause that says what the figures are for. */
  public String horizon() {
    return isSteady() ? "in the long run" : "for this run from a cold start";
  }

  String count(long count) {
    return about() + Numbers.count(count);
  }

  /** A count of lookups as a share of them all. */
  String share(long lookups) {
    return rate((double) lookups / (double) Math.max(1, analysis.stream().references()));
  }

  String hits(Point point) {
    return size(point.capacity()) + " would hit " + rate(point.hitRate());
  }

  public Optional<DeviceWords> device() {
    return Optional.ofNullable(analysis.answer().pageCache())
        .map(pages -> new DeviceWords(analysis.stream(), pages));
  }

  public boolean isPages() {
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

  public @Nullable String attribute(String name) {
    return analysis.stream().description().text(name);
  }

  /** The cache's own policy. */
  public String policy() {
    return policy(analysis.policy());
  }

  /** As the textbooks write it, if they do. */
  public static String policy(PolicySpec policy) {
    return switch (policy.label()) {
      case "lru", "lfu", "fifo" -> policy.label().toUpperCase(Locale.ROOT);
      case "belady" -> "Bélády";
      default -> policy.label();
    };
  }

  /** The size of a difference between two hit rates. */
  public static String points(double difference) {
    return String.format(Locale.ROOT, "%.1f points", Math.abs(100 * difference));
  }

  public static String lifetime(Expiry expiry) {
    List<String> parts = new ArrayList<>();
    if (expiry.afterWrite() != Expiry.NEVER) {
      parts.add(Numbers.duration((double) expiry.afterWrite()) + " after write");
    }
    if (expiry.afterAccess() != Expiry.NEVER) {
      parts.add(Numbers.duration((double) expiry.afterAccess()) + " after access");
    }
    return parts.isEmpty() ? "never" : String.join(" or ", parts);
  }

  /** A constant's name as JSON has it, such as {@code extend-expiry}. */
  public static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private String about() {
    return Numbers.about(analysis.stream().sampled());
  }
}
