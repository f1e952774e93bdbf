package dev.hitcurve.replay.live;

import dev.hitcurve.input.LoadOptions;
import dev.hitcurve.model.Description;
import dev.hitcurve.model.References;
import dev.hitcurve.model.StreamKind;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.trace.Event;

/** The real cache, as far as a replay follows it. */
public record Blueprint(Description description, PolicySpec policy, Capacity size) {
  /** A bound that the agent works out from bytes moves a little all the time. */
  private static final double SAME_SIZE = 0.03;

  Expiry expiry() {
    return Expiry.recordedIn(description);
  }

  /** Whether the replays of the one cache can stand for those of the other. */
  boolean isLike(Blueprint other) {
    Expiry own = expiry();
    Expiry others = other.expiry();
    return policy.equals(other.policy)
        && (double) Math.abs(size.limit() - other.size.limit()) <= SAME_SIZE * (double) size.limit()
        && own.afterWrite() == others.afterWrite()
        && own.afterAccess() == others.afterAccess()
        && own.refresh() == others.refresh()
        && own.isByEntry() == others.isByEntry();
  }

  /** A stream of this cache that begins with these steps, to build the replayed caches from. */
  References stream(Steps first, int keys, double rate) {
    return new References(
        description.ownName(),
        StreamKind.CACHE,
        description,
        first,
        new References.Keys(new long[keys]),
        new References.Counts(first.count(), 0, 0, 0, 0, Event.NONE),
        new References.Sample(rate, first.count(), null),
        LoadOptions.DEFAULT_PAGE_BYTES,
        null);
  }
}
