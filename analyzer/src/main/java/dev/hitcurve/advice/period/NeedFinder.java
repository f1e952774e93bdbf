package dev.hitcurve.advice.period;

import dev.hitcurve.advice.basis.CacheModel;
import dev.hitcurve.advice.period.NeedOverTime.Need;
import dev.hitcurve.advice.period.NeedOverTime.Period;
import dev.hitcurve.advice.sizing.Curve;
import dev.hitcurve.advice.sizing.Goal;
import dev.hitcurve.advice.sizing.SizeAdvisor;
import dev.hitcurve.model.Stretches;
import dev.hitcurve.model.Trace;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.support.Workers;
import dev.hitcurve.trace.Attributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the size that each period needs, and the busy period among them. */
public final class NeedFinder implements AutoCloseable {
  private static final int FEWEST_LOOKUPS = 200;

  /** Each size tried is a replay, so only the busy period's is found closely. */
  private static final double CLOSE = 1.12;

  private static final double VERY_CLOSE = 1.02;

  /** From this share of the keys seen, a need may only show how little has been seen. */
  private static final double MOST_OF_THE_KEYS = 1 / 3.0;

  /** A period is busy if it needs this many times what another does. */
  private static final double CLEARLY_MORE = 1.5;

  /** Many, since the two periods are the extremes of up to hundreds. */
  private static final double DEVIATIONS = 6;

  private static final double ALIKE = 0.75;

  /** A period with less of the mean traffic is not worth sizing for. */
  private static final double MUCH_TRAFFIC = 0.5;

  /** Segments and read-ahead need more room than the keys do. */
  private static final int SLACK = 16;

  private static final int NONE = -1;

  private final CacheModel model;
  private final Goal goal;
  private final Periods periods;
  private final PeriodReplays replays;
  private final @Nullable Long startEpochMillis;
  private final Stretches gaps;
  private final int[] judged;
  private final long ample;
  private final int busiest;

  private NeedFinder(Trace trace, CacheModel model, Goal goal, Periods periods, Workers workers) {
    this.model = model;
    this.goal = goal;
    this.periods = periods;
    startEpochMillis = startOf(trace);
    gaps = trace.descriptions().gaps();
    replays = new PeriodReplays(model, periods, workers);
    judged =
        IntStream.range(0, periods.count())
            .filter(i -> replays.lookups[i] >= FEWEST_LOOKUPS)
            .toArray();
    ample = model.capacity(SLACK * replays.everything()).limit();
    replays.measure(List.of(ample, Curve.rounded(replays.everything(), 2)));
    if (model.configured != null) {
      replays.measure(List.of(model.configured.limit()));
    }
    refine(judged, CLOSE);
    busiest = findBusiest();
  }

  /** Null unless the stream has an hour or more of traffic. The caller closes it. */
  public static @Nullable NeedFinder of(Trace trace, CacheModel model, Goal goal, Workers workers) {
    Periods periods = Periods.of(model.recorded, startOf(trace));
    return periods == null ? null : new NeedFinder(trace, model, goal, periods, workers);
  }

  /** What the advice must not fall below; null without a busy period. */
  public SizeAdvisor.@Nullable Floor floor() {
    return busiest == NONE
        ? null
        : new SizeAdvisor.Floor(
            need(busiest), size -> wanted(busiest) - replays.hitRate(size, busiest));
  }

  public NeedOverTime result() {
    List<Period> all = IntStream.range(0, periods.count()).mapToObj(this::period).toList();
    if (busiest == NONE) {
      return new NeedOverTime(startEpochMillis, periods.length(), all, null, null);
    }
    int from = busiest;
    int until = busiest + 1;
    while (from > 0 && isLikeBusiest(from - 1)) {
      from--;
    }
    while (until < all.size() && isLikeBusiest(until)) {
      until++;
    }
    return new NeedOverTime(
        startEpochMillis,
        periods.length(),
        all,
        NeedOverTime.join(all.subList(from, until)),
        model.capacity(leastBeside(busiest).orElseThrow()));
  }

  @Override
  public void close() {
    replays.close();
  }

  private static @Nullable Long startOf(Trace trace) {
    return trace.descriptions().isRecorded()
        ? trace.descriptions().recording().number(Attributes.START_EPOCH_MILLIS)
        : null;
  }

  /** Halves the doubt about these periods' needs, again and again. One replay serves them all. */
  private void refine(int[] which, double closest) {
    while (true) {
      List<Long> middles = new ArrayList<>();
      for (int period : which) {
        long enough = need(period);
        long tooSmall = replays.below(enough);
        double between =
            tooSmall == 0 ? (double) enough / 8 : Math.sqrt((double) tooSmall * (double) enough);
        long middle = Curve.rounded((long) Math.ceil(between), 2);
        if ((double) enough > closest * (double) tooSmall && middle > tooSmall && middle < enough) {
          middles.add(middle);
        }
      }
      if (middles.isEmpty()) {
        return;
      }
      replays.measure(middles);
    }
  }

  private int findBusiest() {
    int neediest = neediest();
    // A closer look may make another period the neediest.
    for (int before = NONE; neediest != before; neediest = neediest()) {
      before = neediest;
      refine(new int[] {neediest}, VERY_CLOSE);
    }
    return neediest != NONE && leastBeside(neediest).isPresent() ? neediest : NONE;
  }

  private int neediest() {
    return IntStream.of(judged)
        .filter(this::hasMuchTraffic)
        .boxed()
        .max(Comparator.comparingLong(this::need).thenComparingLong(i -> replays.lookups[i]))
        .orElse(NONE);
  }

  /** The least need among the periods that are known to need clearly less than this one. */
  private OptionalLong leastBeside(int busy) {
    return IntStream.of(judged)
        .filter(i -> !isAtLeast(i) && (double) need(busy) > CLEARLY_MORE * (double) need(i))
        .filter(i -> differBeyondChance(busy, i))
        .mapToLong(this::need)
        .min();
  }

  /** Compares the shares of their lookups that they lose at the size that does for the second. */
  private boolean differBeyondChance(int busy, int other) {
    double lost = replays.hitRate(ample, busy) - replays.hitRate(need(other), busy);
    double lostByOther = replays.hitRate(ample, other) - replays.hitRate(need(other), other);
    double many = (double) replays.lookups[busy];
    double others = (double) replays.lookups[other];
    double pooled = Math.max(0, lost * many + lostByOther * others) / (many + others);
    return lost - lostByOther > DEVIATIONS * Math.sqrt(pooled * (1 / many + 1 / others));
  }

  private boolean hasMuchTraffic(int period) {
    return (double) replays.lookups[period] * judged.length
        >= MUCH_TRAFFIC * (double) model.recorded.counts().lookups();
  }

  private boolean isLikeBusiest(int period) {
    return hasMuchTraffic(period)
        && (double) need(period) >= ALIKE * (double) need(busiest)
        && need(period) <= need(busiest);
  }

  /** Steady traffic seems to need ever more while the trace is still meeting its keys. */
  private boolean isAtLeast(int period) {
    long seen = Arrays.stream(replays.newKeys, 0, period + 1).sum();
    double sizeOfSeen =
        (double) replays.everything() * (double) seen / model.recorded.keys().count();
    boolean manyNew =
        (double) replays.newKeys[period]
            > Goal.DEFAULT.tolerance() * (double) replays.lookups[period];
    return manyNew
        && (period == judged[0] || (double) need(period) > MOST_OF_THE_KEYS * sizeOfSeen);
  }

  /** Where a target is out of a period's reach, coming near its ceiling has to do. */
  private double wanted(int period) {
    double ceiling = replays.hitRate(ample, period);
    double goalRate = goal.hitRate(ceiling);
    return goalRate <= ceiling ? goalRate : ceiling - goal.tolerance();
  }

  private long need(int period) {
    return replays.smallestReaching(wanted(period), period);
  }

  private Period period(int i) {
    long lookups = Math.round((double) replays.lookups[i] * replays.lookupScale());
    Capacity configured = model.configured;
    Double today = configured == null ? null : (Double) replays.hitRate(configured.limit(), i);
    long size = need(i);
    long from = periods.from(i);
    long until = periods.until(i);
    long missing =
        gaps.nanosBetween(from, until)
            + model.recorded.sample().omission().stretches().nanosBetween(from, until);
    return new Period(
        from,
        until,
        Math.max(0, until - from - missing),
        lookups,
        replays.lookups[i] < FEWEST_LOOKUPS
            ? null
            : new Need(
                model.capacity(size),
                isAtLeast(i),
                replays.hitRate(size, i),
                replays.hitRate(ample, i),
                today));
  }
}
