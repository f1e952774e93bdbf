package dev.hitcurve.advice.chain;

import dev.hitcurve.advice.basis.CacheModel;
import dev.hitcurve.advice.basis.Horizon;
import dev.hitcurve.advice.basis.Outlook;
import dev.hitcurve.advice.steady.Playback;
import dev.hitcurve.model.References;
import dev.hitcurve.model.Trace;
import dev.hitcurve.model.habit.Link;
import dev.hitcurve.replay.Simulator;
import dev.hitcurve.replay.play.Conditions;
import dev.hitcurve.replay.play.Warmup;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Marks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Hands the advice for each outer cache of a trace on to the caches behind it. */
public final class Chains {
  private static final double LEAST_SHARE = 0.05;
  private static final double NEARLY_ALL = 0.95;

  /** A cache that every request looks up is inside the other's loads as often as that misses. */
  private static final double SIDE_BY_SIDE = 0.02;

  private static final double LEAST_DOUBT = 0.01;

  /** What an outer cache leaves over in the long run are the keys that the trace knows least. */
  private static final double DOUBT_OF_RARE_KEYS = 0.15;

  /** A cache's place, and its hit rates if its traffic changes. The taker closes the outlook. */
  public record Behind(ChainPlace place, @Nullable Outlook outlook) {}

  private final Map<String, References> streams = new HashMap<>();

  /** By the inner cache, its link with the most lookups. */
  private final Map<String, Link> links = new HashMap<>();

  private final Map<String, Behind> settled = new HashMap<>();

  public Chains(Trace trace) {
    trace.streams().stream()
        .filter(stream -> stream.counts().lookups() > 0)
        .forEach(stream -> streams.put(stream.name(), stream));
    trace.links().stream()
        .filter(this::isChain)
        .sorted(Comparator.comparingDouble(Link::share))
        .forEach(link -> links.put(link.inner(), link));
    for (References pages : streams.values()) {
      Map<String, Double> fronts = FileFronts.of(trace, pages);
      if (!fronts.isEmpty()) {
        double share = fronts.values().stream().mapToDouble(Double::doubleValue).sum();
        var place = new ChainPlace(String.join(" and ", fronts.keySet()), share, null, true);
        settled.put(pages.name(), new Behind(place, null));
      }
    }
  }

  /** The same order, but with each cache after the one that it is behind. */
  public List<References> outerFirst(List<References> order) {
    Set<References> sorted = Collections.newSetFromMap(new IdentityHashMap<>());
    List<References> result = new ArrayList<>();
    order.forEach(stream -> place(stream, sorted, result));
    return result;
  }

  public @Nullable Behind behind(References stream) {
    return settled.get(stream.name());
  }

  /**
   * Takes the answer for a cache, while its model is open.
   *
   * @param advised null if it stays as it is
   */
  public void settle(
      CacheModel model, Outlook outlook, Horizon horizon, @Nullable Capacity advised) {
    Behind own = behind(model.recorded);
    Capacity size = advised != null ? advised : model.configured;
    boolean known = own == null || own.place.predictable();
    boolean changes =
        !Objects.equals(size, model.configured) || (own != null && own.outlook != null);
    for (Link link : links.values()) {
      if (link.outer().equals(model.recorded.name())) {
        Behind behind =
            changes && known
                ? derive(
                    link,
                    model,
                    outlook,
                    horizon,
                    size == null ? model.capacity(outlook.reach()) : size)
                : null;
        settled.put(
            link.inner(),
            behind != null
                ? behind
                : new Behind(
                    new ChainPlace(link.outer(), share(link), null, known && !changes), null));
      }
    }
  }

  /** Null if the trace does not tell which keys the misses would look up. */
  private @Nullable Behind derive(
      Link link, CacheModel outer, Outlook outlook, Horizon horizon, Capacity size) {
    References inner = stream(link.inner());
    boolean weighted = inner.description().text(Attributes.MAXIMUM_WEIGHT) != null;
    double perMiss =
        share(link)
            * (double) inner.sample().lookups()
            / (missRate(outer.recorded) * (double) outer.recorded.sample().lookups());
    boolean always = perMiss >= 0.9;
    boolean mirrored = share(link) >= NEARLY_ALL && always && perMiss <= 1.1 && link.isOneToOne();
    Behind own = behind(outer.recorded);
    ChainPlace.Change before = own == null ? null : own.place.change();
    double hitRate = outlook.hitRate(outer.policy, size);
    double missesLeft =
        (before == null ? 1 : before.traffic()) * (1 - hitRate) / missRate(outer.recorded);
    double traffic = 1 - share(link) + share(link) * missesLeft;
    // The other caches in front of it may change too.
    double doubt = LEAST_DOUBT + (share(link) / link.share() - share(link)) / 2;
    boolean steady = horizon == Horizon.STEADY;

    Playback named = (before == null ? outer.fromCold() : outlook).playback(outer.policy, size);
    boolean canFollow =
        named.recordedKeys()
            && named.share() == 1
            && !inner.sample().isPartial()
            && inner.steps().timed();
    InnerTraffic derived;
    ChainOutlook.Basis basis;
    if (mirrored && !weighted && (steady || !canFollow)) {
      Playback played = outlook.playback(outer.policy, size);
      derived = InnerTraffic.mirroring(played, inner);
      doubt +=
          (double) (inner.counts().puts() + inner.counts().removals())
              / (double) inner.counts().lookups()
              / 4;
      basis =
          new ChainOutlook.Basis(
              played.share(),
              derived.settledFrom,
              false,
              false,
              doubt,
              steady ? DOUBT_OF_RARE_KEYS : 0);
    } else if (canFollow) {
      double cold = before == null ? outer.fromCold().hitRate(outer.policy, size) : hitRate;
      derived =
          InnerTraffic.following(
              named, inner, link, (1 - hitRate) / Math.max(1e-9, 1 - cold), always);
      doubt += before == null ? errorToday(link, outer, always) : 0;
      double fromLink = share(link) * missesLeft / Math.max(1e-9, traffic);
      basis =
          new ChainOutlook.Basis(
              1, 0, true, steady, doubt, steady ? 2 * DOUBT_OF_RARE_KEYS * fromLink : 0);
    } else {
      return null;
    }
    References stream = derived.stream();
    if (stream.counts().lookups() == 0) {
      stream.steps().discard();
      return new Behind(
          new ChainPlace(
              link.outer(), share(link), new ChainPlace.Change(size, hitRate, 0, false), false),
          null);
    }
    Conditions conditions = outer.simulator.conditions().withWarmup(Warmup.NONE);
    return new Behind(
        new ChainPlace(
            link.outer(),
            share(link),
            new ChainPlace.Change(size, hitRate, traffic, mirrored),
            true),
        new ChainOutlook(new Simulator(stream, conditions), weighted, basis));
  }

  /** How far the derived traffic is from the real one, with the outer cache as it was. */
  private double errorToday(Link link, CacheModel outer, boolean always) {
    Capacity size =
        Objects.requireNonNullElse(outer.configured, outer.simulator.everything(outer.weighted));
    References inner = stream(link.inner());
    References derived =
        InnerTraffic.following(
            outer.replayed().playback(outer.policy, size), inner, link, 1, always)
            .stream();
    try (var real = new CacheModel(inner, Conditions.AS_RECORDED);
        var other = new Simulator(derived, Conditions.AS_RECORDED)) {
      double hitRate =
          real.configured == null
              ? other.ceiling().hitRate()
              : other.hitRate(real.policy, real.configured);
      return Math.abs(hitRate - real.fromCold().hitRate(real.policy, real.configured));
    } finally {
      derived.steps().discard();
    }
  }

  private boolean isChain(Link link) {
    References outer = streams.get(link.outer());
    if (outer == null
        || !streams.containsKey(link.inner())
        || link.outer().equals(link.inner())
        || missRate(outer) == 0) {
      return false;
    }
    double share = share(link);
    return share >= NEARLY_ALL
        || (share >= LEAST_SHARE && Math.abs(share - missRate(outer)) > SIDE_BY_SIDE);
  }

  private double share(Link link) {
    References inner = stream(link.inner());
    return link.share()
        * (double) inner.steps().marked(Marks.NESTED)
        / (double) inner.counts().lookups();
  }

  private static double missRate(References stream) {
    return 1 - Objects.requireNonNullElse(stream.sample().observedHitRate(), 1.0);
  }

  private References stream(String name) {
    return Objects.requireNonNull(streams.get(name));
  }

  private void place(References stream, Set<References> met, List<References> order) {
    if (met.add(stream)) {
      Link link = links.get(stream.name());
      if (link != null) {
        place(stream(link.outer()), met, order);
      }
      order.add(stream);
    }
  }
}
