package dev.hitcurve.advice.sizing;

import dev.hitcurve.advice.basis.Advice;
import dev.hitcurve.advice.basis.Advice.Kind;
import dev.hitcurve.advice.basis.Advice.Restraint;
import dev.hitcurve.advice.basis.CacheModel;
import dev.hitcurve.advice.basis.Costs;
import dev.hitcurve.advice.basis.Point;
import dev.hitcurve.advice.basis.SavingEstimator;
import dev.hitcurve.advice.basis.SteadyOutlook;
import dev.hitcurve.advice.steady.Band;
import dev.hitcurve.library.Libraries;
import dev.hitcurve.replay.size.Capacity;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Decides whether a cache should grow, shrink, stay or go. */
public final class SizeAdvisor {
  /** A cache that can hit less often than this is not worth its code. */
  public static final double USELESS = 0.02;

  /**
   * A cache this close to the goal has met it, so that advice that was followed is not repeated.
   */
  private static final double NOISE = 0.0025;

  /** A cache is too large from this many times the size it needs. */
  private static final double OVERSIZE = 1.5;

  /** Growth is worth a deployment if it gains a point, or spares this share of the misses. */
  private static final double LEAST_GAIN = 0.01;

  private static final double LEAST_SHARE_OF_MISSES = 0.2;

  /** The most that a smaller size may turn out to lose, beyond what it is expected to. */
  private static final double LARGEST_RISK = 0.03;

  private static final MathContext ROUNDED_UP = new MathContext(2, RoundingMode.UP);
  private static final MathContext ROUNDED_DOWN = new MathContext(2, RoundingMode.DOWN);

  private final CacheModel model;
  private final Survey survey;
  private final Curve curve;
  private final Landmarks landmarks;
  private final SavingEstimator savings;
  private final Footprint footprint;
  private final HeapRoom room;

  public SizeAdvisor(
      CacheModel model, Survey survey, Costs costs, SavingEstimator savings, HeapRoom room) {
    this.model = model;
    this.survey = survey;
    this.savings = savings;
    this.room = room;
    curve = survey.curve;
    landmarks = survey.landmarks;
    footprint = new Footprint(model, costs, survey.mostHeld());
  }

  /**
   * The size that a busy period needs.
   *
   * @param shortfall how far a size stays below the goal then
   */
  public record Floor(long size, LongToDoubleFunction shortfall) {
    private boolean admits(long other) {
      return other >= size || shortfall.applyAsDouble(other) <= NOISE;
    }
  }

  /** A cache that has no size yet gets at least {@code least}, whatever the curve says. */
  public Optional<Advice> advise(Goal goal, @Nullable Floor floor, long least) {
    Optional<Advice> advice =
        choose(goal, least).map(each -> floor == null ? each : raise(each, floor));
    advice.ifPresent(each -> footprint.claim(room, each.size()));
    return advice;
  }

  /** The size for a cache that does not exist yet, as far as the heap has room for it. */
  public Optional<Point> forNewCache() {
    Optional<Point> size =
        Optional.ofNullable(survey.ideal())
            .filter(ideal -> ideal.size() > 0)
            .map(ideal -> moveTo(Kind.PROVIDE, null, ideal, openEnd()).size())
            .map(fitting -> curve.at(fitting.limit()));
    size.ifPresent(each -> footprint.claim(room, each.capacity()));
    return size;
  }

  private Optional<Advice> choose(Goal goal, long least) {
    Double today = curve.today();
    Double target = landmarks.target() == null ? null : goal.target();
    Point wanted = target != null ? landmarks.target() : landmarks.nearCeiling();
    double ceiling = curve.ceiling();
    double enough = target != null ? target : ceiling - goal.tolerance() - NOISE;
    if (ceiling < USELESS) {
      return today == null || isBeyondSight()
          ? Optional.empty()
          : Optional.of(resize(Kind.REMOVE, today, curve.at(0), null));
    }
    if (today != null && model.instances() > 1) {
      return Optional.of(
          today >= enough
              ? keep(today, Restraint.NONE)
              : new Advice(
                  Kind.GROW,
                  null,
                  today,
                  Band.around(ceiling, 0),
                  savings.of(ceiling - today, null),
                  null));
    }
    if (wanted == null || wanted.size() == 0) {
      return Optional.empty();
    }
    if (today == null) {
      return Optional.of(
          moveTo(
              Kind.PROVIDE,
              null,
              wanted.size() < least ? curve.at(least) : wanted,
              target == null ? openEnd() : Restraint.NONE));
    }
    long fits = footprint.largestIn(room);
    if ((double) footprint.heldAt(model.configured) >= OVERSIZE * (double) fits
        && wanted.size() > fits) {
      return Optional.of(
          moveTo(
              model.configured == null ? Kind.BOUND : Kind.SHRINK, today, wanted, Restraint.HEAP));
    }
    return Optional.of(today < enough ? grow(today, wanted, goal) : shrinkOrKeep(today, wanted));
  }

  /** A size that does well on average can fail when it matters. What held it back still does. */
  private Advice raise(Advice advice, Floor floor) {
    Capacity size = advice.size();
    Double today = advice.before();
    if (size == null
        || advice.kind() == Kind.REMOVE
        || advice.restraint() == Restraint.HEAP
        || floor.admits(size.limit())) {
      return advice;
    }
    Capacity configured = model.configured;
    Point needed = curve.at(floor.size());
    if (configured == null || today == null) {
      return moveTo(advice.kind(), today, needed, Restraint.BUSY);
    } else if ((double) configured.limit() >= OVERSIZE * (double) floor.size()) {
      return moveTo(Kind.SHRINK, today, needed, Restraint.BUSY);
    } else if (floor.admits(configured.limit())) {
      return keep(today, Restraint.BUSY);
    }
    double gain = floor.shortfall().applyAsDouble(size.limit());
    boolean pays =
        advice.restraint() != Restraint.WORTH
            || (savings.canWeighGrowth()
                && savings.netOfGrowth(
                        gain, footprint.heldAt(needed.capacity()) - footprint.heldAt(size))
                    > 0);
    Advice grow = moveTo(Kind.GROW, today, needed, Restraint.BUSY);
    if (pays && Objects.requireNonNull(grow.size()).limit() > configured.limit()) {
      return grow;
    }
    return advice.kind() == Kind.GROW
        ? advice
        : keep(today, pays ? Restraint.HEAP : Restraint.WORTH);
  }

  private Advice grow(double today, Point wanted, Goal goal) {
    Capacity configured = model.configured;
    // A curve can dip, so that a cache misses the goal which a smaller one reaches.
    if (configured != null && wanted.size() <= configured.limit()) {
      return survey.outlook instanceof SteadyOutlook
          ? shrinkOrKeep(today, wanted)
          : moveTo(Kind.SHRINK, today, wanted, Restraint.NONE);
    }
    boolean ownGoal = !goal.equals(Goal.DEFAULT);
    Point worthwhile = goal.target() != null ? wanted : worthwhile(today, wanted);
    Restraint restraint =
        worthwhile.size() < wanted.size()
            ? Restraint.WORTH
            : goal.target() == null ? openEnd() : Restraint.NONE;
    Advice grow = moveTo(Kind.GROW, today, worthwhile, restraint);
    double gain = grow.after() - today;
    if (!ownGoal && gain >= LEAST_GAIN && !savings.isWorthGaining(gain)) {
      return keep(today, grow.restraint() == Restraint.HEAP ? Restraint.HEAP : Restraint.WORTH);
    }
    if (gain > 0
        && (ownGoal || gain >= Math.min(LEAST_GAIN, LEAST_SHARE_OF_MISSES * (1 - today)))) {
      return grow;
    }
    Restraint why = grow.restraint();
    return keep(today, why == Restraint.HEAP || why == Restraint.WORTH ? why : Restraint.NONE);
  }

  /** The size up to the wanted one that leaves the most of the saved time after its memory. */
  private Point worthwhile(double today, Point wanted) {
    Capacity configured = model.configured;
    if (configured == null || !savings.canWeighGrowth()) {
      return wanted;
    }
    ToDoubleFunction<Point> net =
        point ->
            savings.netOfGrowth(
                point.hitRate() - today,
                footprint.heldAt(point.capacity()) - footprint.heldAt(configured));
    curve.at(configured.limit());
    Point best =
        curve.points().stream()
            .filter(point -> point.size() >= configured.limit() && point.size() <= wanted.size())
            .max(Comparator.comparingDouble(net))
            .orElse(wanted);
    return net.applyAsDouble(best) > net.applyAsDouble(wanted) ? best : wanted;
  }

  /** One point is little beside a hit rate of 80%, but beside 99.9% it is ten times the misses. */
  private Advice shrinkOrKeep(double today, Point wanted) {
    Point least = landmarks.leastMemory();
    boolean spares =
        least != null && least.size() > wanted.size() && 1 - wanted.hitRate() > 2 * (1 - today);
    Point basis = least != null && spares ? least : wanted;
    Capacity configured = model.configured;
    Double observed = model.observedHitRate();
    if (configured == null && (observed == null || !model.isUnbounded(observed))) {
      return keep(today, Restraint.NONE);
    }
    Advice smaller =
        moveTo(
            configured == null ? Kind.BOUND : Kind.SHRINK,
            today,
            basis,
            spares ? Restraint.MISSES : Restraint.NONE);
    Capacity size = Objects.requireNonNull(smaller.size());
    if (configured != null && (double) configured.limit() < OVERSIZE * (double) size.limit()) {
      return keep(today, Restraint.NONE);
    }
    Band then = survey.band(model.policy, size);
    Band now = survey.band(model.policy, configured);
    if (Math.hypot(then.hitRate() - then.low(), now.high() - now.hitRate()) > LARGEST_RISK
        || (survey.risesBeyondReach() && isBeyondSight())) {
      return keep(today, Restraint.UNKNOWN);
    }
    return savings.isWorthFreeing(footprint.heldAt(configured) - footprint.heldAt(size))
        ? smaller
        : keep(today, Restraint.SMALL_SAVING);
  }

  /** Whether the cache may hold more than the recording saw, and nothing says what it then hits. */
  private boolean isBeyondSight() {
    return survey.outlook instanceof SteadyOutlook steady
        && steady.unanchored() == null
        && (model.configured == null
            || model.configured.limit() > model.simulator.everything(model.weighted).limit());
  }

  private Restraint openEnd() {
    return survey.risesBeyondReach() ? Restraint.UNKNOWN : Restraint.NONE;
  }

  private Advice keep(double today, Restraint why) {
    return new Advice(
        Kind.KEEP,
        model.configured,
        today,
        Band.around(today, 0),
        savings.of(0, 0L),
        new Advice.Kept(why));
  }

  private Advice moveTo(Kind kind, @Nullable Double today, Point basis, Restraint restraint) {
    Point size = basis;
    boolean headroom = restraint != Restraint.UNKNOWN && Landmarks.isOnEdge(curve, basis);
    if (headroom) {
      size =
          curve.at(
              BigDecimal.valueOf(basis.size() + basis.size() / 10).round(ROUNDED_UP).longValue());
    }
    long least = size.size();
    size =
        curve.at(
            Libraries.of(model.recorded.description())
                .map(library -> library.settable(least))
                .orElse(least));
    long fits = footprint.largestIn(room);
    if (size.size() > fits) {
      Point largest = curve.at(BigDecimal.valueOf(fits).round(ROUNDED_DOWN).longValue());
      return resize(kind, today, largest, new Advice.Sizing(largest, false, Restraint.HEAP));
    }
    return resize(kind, today, size, new Advice.Sizing(basis, headroom, restraint));
  }

  private Advice resize(
      Kind kind, @Nullable Double today, Point size, Advice.@Nullable Sizing sizing) {
    Long freed =
        model.configured != null || kind == Kind.BOUND
            ? (Long) (footprint.heldAt(model.configured) - footprint.heldAt(size.capacity()))
            : null;
    return new Advice(
        kind,
        size.capacity(),
        today,
        Band.around(size.hitRate(), 0),
        savings.of(today == null ? 0 : size.hitRate() - today, freed),
        sizing);
  }
}
