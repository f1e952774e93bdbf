package dev.hitcurve.report.live;

import dev.hitcurve.advice.live.LiveAdvice;
import dev.hitcurve.advice.live.Standing;
import dev.hitcurve.advice.watch.CacheFigures;
import dev.hitcurve.advice.watch.WatchView;
import dev.hitcurve.replay.live.Factors;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.report.form.Numbers;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** A watch's figures in words. */
final class LiveWords {
  /** Half, twice and four times the size. */
  static final List<Integer> SHOWN = Stream.of(0.5, 2.0, 4.0).map(Factors.ALL::indexOf).toList();

  private static final String NONE = "-";
  private static final Duration SILENCE = Duration.ofSeconds(15);

  private LiveWords() {}

  static String hitRate(CacheFigures cache) {
    Double rate = cache.hitRate();
    return rate == null ? NONE : Numbers.percent(rate);
  }

  static String hitRateAt(CacheFigures cache, int factor) {
    return switch (cache.standing(factor)) {
      case SETTLED -> Numbers.percent(cache.hitRateAt(factor));
      case SETTLING -> Numbers.percent(cache.hitRateAt(factor)) + "*";
      case COARSE -> Numbers.percent(cache.hitRateAt(factor)) + "?";
      case UNKNOWN -> NONE;
    };
  }

  static String size(CacheFigures cache) {
    Capacity size = cache.prospects().size();
    return size == null ? NONE : Numbers.count(size.limit());
  }

  static String perSecond(CacheFigures cache) {
    double rate = cache.lookupsPerSecond();
    return rate < 10
        ? Numbers.threeDigits(Math.round(10 * rate) / 10.0)
        : Numbers.count(Math.round(rate));
  }

  static String advice(CacheFigures cache) {
    LiveAdvice advice = cache.prospects().advice();
    Capacity today = cache.prospects().size();
    String size =
        (today != null && today.weighted() ? "a weight of " : "")
            + Numbers.count(Objects.requireNonNullElse(advice.size(), 0L));
    return switch (advice.kind()) {
      case GROW -> "Grow to " + size;
      case GROW_AT_LEAST -> "Grow to " + size + " or more";
      case GROW_TO_FIT -> "Grow to " + size + ", all that the heap allows";
      case SHRINK -> "Shrink to " + size;
      case KEEP -> "Keep its size";
      case KEEP_FOR_HEAP -> "Too small, but the heap has no room";
      case SETTLING -> "Too early to say";
      case BEYOND_REACH -> "8 times is no better; see the report";
      case SAMPLE_TOO_THIN -> "None: the sample is too thin";
      case DISAGREES -> "None: the replay does not match it";
      case SWEPT -> "None: swept; see the report";
      case NO_LIMIT -> "No known limit; see the report";
      case SEVERAL_CACHES -> "None: these are several caches";
      case MUST_KEEP_ALL -> "Never limit it";
      case NOT_SETTABLE -> "None: its size cannot be set";
      case OF_A_DEPENDENCY -> "None: a dependency's own cache";
      case NOT_REPLAYED -> "None: it is not replayed";
      case PAGE_CACHE -> "Page cache; see the report";
    };
  }

  /** What the marks that are in use mean. */
  static List<String> legend(WatchView view) {
    List<String> lines = new ArrayList<>();
    if (shows(view, Standing.SETTLING)) {
      lines.add("* not settled yet: the replay is still filling or learning");
    }
    if (shows(view, Standing.COARSE)) {
      lines.add("? rough: the sample leaves it under 100 entries; record at a higher rate");
    }
    return lines;
  }

  static List<String> warnings(WatchView view) {
    List<String> warnings = new ArrayList<>(view.warnings());
    if (view.leftOut() > 0) {
      warnings.add(
          "the cap on series is reached, and "
              + Numbers.count(view.leftOut(), "cache is", "caches are")
              + " left out; raise --max-series, or choose with --stream");
    }
    return warnings;
  }

  static String state(WatchView view, Instant now) {
    Duration silence = Duration.between(Instant.ofEpochMilli(view.writtenMillis()), now);
    return switch (view.state()) {
      case WAITING -> "waiting for a trace";
      case CATCHING_UP -> "reading, with " + Numbers.bytes((double) view.unreadBytes()) + " to go";
      case FINISHED -> "the recording has ended; the figures are for all of it";
      case FOLLOWING -> {
        if (silence.compareTo(SILENCE) > 0) {
          yield "nothing is being written: the application is idle, or was killed";
        }
        yield view.caches().isEmpty()
            ? "no cache has been used yet"
            : "the rates are for the last 5 s";
      }
    };
  }

  private static boolean shows(WatchView view, Standing standing) {
    return view.caches().stream()
        .anyMatch(cache -> SHOWN.stream().anyMatch(factor -> cache.standing(factor) == standing));
  }
}
