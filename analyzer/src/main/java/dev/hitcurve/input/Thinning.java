package dev.hitcurve.input;

import dev.hitcurve.model.Description;
import dev.hitcurve.model.Descriptions;
import dev.hitcurve.model.Omission;
import dev.hitcurve.model.References;
import dev.hitcurve.model.Stretches;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import java.util.Locale;
import java.util.Objects;

/**
 * Decides what to load of a stream whose rate the agent lowered for a while. Leaving those
 * stretches out keeps the rest exact. The other way is the lowest rate throughout: a sample without
 * omission.
 */
final class Thinning {
  private static final double MOST_LEFT_OUT = 0.5;
  private static final double HIT_RATE_TOLERANCE = 0.02;

  private final Descriptions descriptions;
  private final int id;
  private boolean atLowestRate;
  private Stretches stretches = Stretches.NONE;
  private long latestLoaded = Long.MIN_VALUE;
  private long lookupsLeftOut;

  Thinning(Descriptions descriptions, int id, boolean atLowestRate) {
    this.descriptions = descriptions;
    this.id = id;
    this.atLowestRate = atLowestRate;
  }

  /** Takes up what the trace has said since the last event. */
  void update() {
    Description stream = descriptions.stream(id);
    Stretches news = Stretches.parse(Objects.toString(stream.text(Attributes.THINNED), ""));
    // A lower rate without stretches, or with word of them only after their events, is for good.
    atLowestRate |=
        stretches.isEmpty()
            && (news.isEmpty() ? stream.sampleRate() < baseRate() : news.start() < latestLoaded);
    if (!atLowestRate && !news.isEmpty()) {
      stretches = news;
    }
  }

  /** The fraction of the keys that the events to be loaded hold. */
  double rate() {
    return atLowestRate ? descriptions.sampleRate(id) : baseRate();
  }

  /** Leaves in what ends an entry's life or concerns all keys, which the rest depends on. */
  boolean leavesOut(Event event) {
    if (stretches.isEmpty()) {
      latestLoaded = event.timeNanos;
      return false;
    }
    if (!stretches.contains(event.timeNanos)) {
      return false;
    }
    return switch (event.op) {
      case GET, READ, MAPPED_READ -> {
        lookupsLeftOut++;
        yield true;
      }
      case PUT, LOAD, WRITE -> true;
      default -> false;
    };
  }

  /**
   * What was left out between two moments of a clock that starts at {@code origin}.
   *
   * @param whole whether they span the recording, to which the agent's totals apply
   */
  Omission omission(StreamLoader loader, long origin, long from, long until, boolean whole) {
    Stretches shifted = stretches.since(origin);
    long nanos = shifted.nanosBetween(from, until);
    if (nanos == 0 && lookupsLeftOut == 0) {
      return Omission.NONE;
    }
    double rest = (double) loader.lookups(baseRate());
    double seen = lookupsLeftOut / baseRate();
    long total = whole ? descriptions.stream(id).number(Attributes.TOTAL_REFERENCES, 0) : 0;
    // The totals of a trace that was cut short may be from before its last events.
    boolean counted =
        total > 0 && baseRate() == 1 && (double) total >= rest + seen && loader.countsAsTheAgent();
    double atTheSamePace = rest * (double) nanos / (double) Math.max(1, until - from - nanos);
    double leftOut = counted ? (double) total - rest : Math.max(seen, atTheSamePace);
    double mostLeftOut =
        loader.countsAsTheAgent() ? Math.max(leftOut, (double) total - rest) : leftOut;
    boolean typical =
        mostLeftOut <= MOST_LEFT_OUT * (mostLeftOut + rest) && hitsLikeTheWhole(loader, total);
    return new Omission(shifted, nanos, Math.round(leftOut), counted, typical);
  }

  static String warning(References stream) {
    Omission omission = stream.sample().omission();
    double share =
        (double) omission.lookups()
            / (double) Math.max(1, omission.lookups() + stream.sample().lookups());
    return String.format(
        Locale.ROOT,
        "%s: %.3f s with %s%.1f%% of the lookups were left out, because the agent fell behind and kept only a sample of them; %s",
        stream.name(),
        (double) omission.nanos() / 1e9,
        omission.counted() ? "" : "about ",
        100 * share,
        omission.restIsTypical()
            ? "the figures are for the rest"
            : "the rest is not like the whole, so give the trace as a file, which can be read again as one sample");
  }

  private boolean hitsLikeTheWhole(StreamLoader loader, long total) {
    Long hits = descriptions.stream(id).number(Attributes.TOTAL_HITS);
    Double observed = loader.observedHitRate();
    return total == 0
        || hits == null
        || observed == null
        || Math.abs(observed - (double) hits / (double) total) <= HIT_RATE_TOLERANCE;
  }

  private double baseRate() {
    return descriptions.recording().sampleRate();
  }
}
