package dev.hitcurve.advice.watch;

import dev.hitcurve.advice.live.LiveAdvice;
import dev.hitcurve.advice.live.LiveModel;
import dev.hitcurve.advice.live.LookupCounts;
import dev.hitcurve.advice.live.Prospects;
import dev.hitcurve.advice.live.Standing;
import dev.hitcurve.model.Description;
import dev.hitcurve.model.Stretches;
import dev.hitcurve.replay.live.Blueprint;
import dev.hitcurve.replay.live.Drawn;
import dev.hitcurve.replay.live.EndlessReplay;
import dev.hitcurve.replay.live.Factors;
import dev.hitcurve.support.InputException;
import dev.hitcurve.support.UsageException;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Sampling;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One stream of a running recording. Its counts go to the {@link Account} of its name. */
final class WatchedStream {
  /** The agent gives its first totals within this time of a stream's first event. */
  private static final long TOTALS_DUE_NANOS = TimeUnit.SECONDS.toNanos(3);

  /** If events are missing from so many stretches in a row, the agent's lower rate is taken up. */
  private static final int MOST_HOLES = 10;

  final RealCounts real = new RealCounts();
  final RecentCounts recent;
  private final WatchedJvm jvm;
  private Description description = new Description(Map.of());
  private Optional<Blueprint> blueprint = Optional.empty();
  private Stretches thinned = Stretches.NONE;
  private int usualThreshold = Sampling.ALL;
  private int lowestThreshold = Sampling.ALL;
  private @Nullable Account account;
  private @Nullable LiveModel model;
  private boolean failed;
  private boolean whole = true;
  private int holes;
  private boolean hasNews;
  private long closedNanos;

  WatchedStream(WatchedJvm jvm, long startNanos) {
    this.jvm = jvm;
    recent = new RecentCounts(startNanos);
    closedNanos = startNanos;
  }

  WatchedJvm jvm() {
    return jvm;
  }

  Description description() {
    return description;
  }

  @Nullable Account account() {
    return account;
  }

  void countTo(@Nullable Account other) {
    account = other;
  }

  @Nullable EndlessReplay replay() {
    return model == null ? null : model.replay;
  }

  void describe(Description latest, Description recording) {
    description = latest;
    hasNews = true;
    real.takeTotals(latest);
    thinned = Stretches.parse(Objects.toString(latest.text(Attributes.THINNED), ""));
    lowestThreshold = Sampling.threshold(Math.min(recording.sampleRate(), latest.sampleRate()));
    // A lower rate without stretches is for good.
    usualThreshold =
        latest.text(Attributes.THINNED) == null
            ? lowestThreshold
            : Sampling.threshold(recording.sampleRate());
    blueprint = LiveModel.blueprint(latest);
    EndlessReplay replay = replay();
    if (replay != null && blueprint.filter(replay::follow).isEmpty()) {
      release();
    } else if (replay != null) {
      replay.thinTo(usualThreshold);
    }
  }

  void add(Event event, long timeNanos) {
    hasNews = true;
    real.count(event, Sampling.rate(usualThreshold));
    if (model == null && account != null && !failed && blueprint.isPresent()) {
      model = new LiveModel(new EndlessReplay(blueprint.get(), jvm.hasHashedKeys()));
      model.replay.thinTo(usualThreshold);
    }
    if (model == null) {
      return;
    }
    if (lowestThreshold < model.replay.threshold() && thinned.contains(event.timeNanos)) {
      whole = false;
      if (event.op == Op.GET || event.op == Op.PUT || event.op == Op.LOAD) {
        return;
      }
    }
    try {
      model.add(event, timeNanos);
    } catch (UsageException | InputException e) {
      fail(e);
    }
  }

  void missEvents() {
    whole = false;
  }

  /** Whether its counts so far are scaled up from a sample, and about to be replaced by totals. */
  boolean awaitsTotals(long now) {
    return !real.hasTotals()
        && usualThreshold < Sampling.ALL
        && now - closedNanos < TOTALS_DUE_NANOS
        && recent.total().lookups() == 0;
  }

  /** Adds what has happened since the last call to the counters. */
  void close(long now) {
    if (!hasNews) {
      return;
    }
    hasNews = false;
    LookupCounts counts = real.take();
    long drawnLookups = 0;
    try {
      if (model != null) {
        Drawn drawn = model.replay.draw();
        drawnLookups = drawn.lookups;
        long misses = real.knowsMisses() ? counts.misses() : 0;
        counts = model.close(counts.lookups(), misses, drawn, now - closedNanos, whole);
        holes = whole ? 0 : holes + 1;
        model.replay.thinTo(holes < MOST_HOLES ? Sampling.ALL : lowestThreshold);
      }
    } catch (UsageException | InputException e) {
      fail(e);
    }
    whole = true;
    closedNanos = now;
    if (counts.lookups() > 0 || counts.misses() > 0) {
      recent.add(now, counts, drawnLookups);
      if (account != null) {
        account.add(counts, real.knowsMisses());
      }
    }
  }

  Prospects prospects() {
    if (model != null) {
      return model.prospects(description, jvm.recording());
    } else if (blueprint.isPresent() && !failed) {
      // None of its keys has been in the sample yet.
      return new Prospects(
          blueprint.get().size(),
          Collections.nCopies(Factors.COUNT, Standing.UNKNOWN),
          Sampling.rate(usualThreshold),
          LiveAdvice.of(LiveAdvice.Kind.SAMPLE_TOO_THIN));
    }
    return LiveModel.without(description);
  }

  /** Gives back the memory of the replays. They begin anew if more events come. */
  void release() {
    model = null;
  }

  private void fail(RuntimeException cause) {
    failed = true;
    release();
    jvm.note(description.ownName() + " cannot be replayed: " + cause.getMessage());
  }
}
