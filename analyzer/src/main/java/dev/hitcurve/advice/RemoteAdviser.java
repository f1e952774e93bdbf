package dev.hitcurve.advice;

import dev.hitcurve.advice.basis.Advice;
import dev.hitcurve.advice.basis.CacheModel;
import dev.hitcurve.advice.basis.Costs;
import dev.hitcurve.advice.basis.Outlook;
import dev.hitcurve.advice.basis.Point;
import dev.hitcurve.advice.basis.SavingEstimator;
import dev.hitcurve.advice.sizing.Curve;
import dev.hitcurve.advice.sizing.HeapRoom;
import dev.hitcurve.advice.sizing.SizeAdvisor;
import dev.hitcurve.advice.sizing.Survey;
import dev.hitcurve.advice.steady.Band;
import dev.hitcurve.library.Libraries;
import dev.hitcurve.model.Description;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.trace.Attributes;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;

/** The advice for a cache on another machine, whose user sets a lifetime but no size. */
final class RemoteAdviser {
  private static final List<Duration> LIFETIMES =
      List.of(
          Duration.ofMinutes(1), Duration.ofMinutes(10), Duration.ofHours(1), Duration.ofDays(1));

  private static final double LARGEST_LOSS = 0.01;

  /** A second cache has to spare this share of the round trips to be worth its stale values. */
  private static final double LEAST_SHARE = 0.1;

  private RemoteAdviser() {}

  /** The shortest round lifetime that costs next to nothing, for entries that have none. */
  static Optional<Advice> firstLifetime(
      CacheModel model, Outlook outlook, SavingEstimator savings) {
    if (!model.isRemote()
        || model.simulator.expiry().applies()
        || !model.recorded.steps().timed()) {
      return Optional.empty();
    }
    Description stream = model.recorded.description();
    // Any lifetime is free to a run that is shorter, but the store outlives the run.
    double forEver = model.steady().band(model.policy, null).low();
    return LIFETIMES.stream()
        .map(lifetime -> new Expiry(lifetime.toNanos(), Expiry.NEVER))
        .filter(
            expiry ->
                Libraries.of(stream).flatMap(each -> each.expiryLine(stream, expiry)).isPresent())
        .filter(expiry -> forEver - with(expiry, model, model.steady()).low() <= LARGEST_LOSS)
        .findFirst()
        .map(
            expiry -> {
              double today = outlook.hitRate(model.policy, null);
              double after = Math.min(today, with(expiry, model, outlook).hitRate());
              return savings.atSameSize(
                  Advice.Kind.SET_EXPIRY, null, today, after, new Advice.LongerExpiry(expiry));
            });
  }

  /**
   * A cache in the heap gets the same lookups whatever the store and its other clients do, so this
   * holds also where the replay differs from the store.
   */
  static Optional<Advice> localCache(
      CacheModel model, Survey survey, Costs costs, SavingEstimator savings, HeapRoom room) {
    return new SizeAdvisor(model, survey, costs, savings, room)
        .forNewCache()
        .filter(size -> size.hitRate() >= LEAST_SHARE)
        .map(size -> inFront(model, survey, costs, size));
  }

  private static Advice inFront(CacheModel model, Survey survey, Costs costs, Point size) {
    Band band = survey.band(model.policy, size.capacity());
    long lookups = Math.round(band.hitRate() * (double) model.simulator.ceiling().references());
    Long each = model.recorded.description().number(Attributes.LOOKUP_NANOS);
    Long bytes = costs.bytes(size.size());
    List<Point> smaller =
        LongStream.of(size.size() / 10, size.size() / 3)
            .filter(entries -> entries >= 10)
            .mapToObj(entries -> survey.curve.at(Curve.rounded(entries, 1)))
            .toList();
    return new Advice(
        Advice.Kind.ADD_LOCAL_CACHE,
        size.capacity(),
        null,
        band,
        new Advice.Saving(
            0,
            each == null ? null : (Double) ((double) each * (double) lookups),
            bytes == null ? null : (Long) (-bytes),
            0),
        new Advice.InFront(lookups, each, smaller));
  }

  private static Band with(Expiry expiry, CacheModel model, Outlook outlook) {
    try (Outlook changed = outlook.changed(UnaryOperator.identity(), expiry)) {
      return changed.band(model.policy, null);
    }
  }
}
