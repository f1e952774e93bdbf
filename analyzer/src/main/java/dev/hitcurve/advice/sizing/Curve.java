package dev.hitcurve.advice.sizing;

import dev.hitcurve.advice.basis.CacheModel;
import dev.hitcurve.advice.basis.Outlook;
import dev.hitcurve.advice.basis.Point;
import dev.hitcurve.replay.SizeGrid;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.support.Workers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The hit rate of a cache's own policy against size, at the sizes that were tried so far. */
public final class Curve {
  /** Keeps 0.3 - 0.1 from being more than 0.2. */
  private static final double ROUNDING = 1e-12;

  /** On a smooth curve, the slope from one size of the grid to the next falls below this share. */
  private static final double FLATTENING = 0.7;

  private final CacheModel model;
  private final Outlook outlook;
  private final Workers workers;
  private final NavigableMap<Long, Double> rates = new TreeMap<>(Map.of(0L, 0.0));
  private final long everything;

  /** Whether any size costs next to nothing to try, as with LRU. Elsewhere each is a replay. */
  private final boolean free;

  public Curve(CacheModel model, Outlook outlook, Workers workers) {
    this.model = model;
    this.outlook = outlook;
    this.workers = workers;
    everything = outlook.reach();
    free = outlook.digits() == 0;
    measure(
        SizeGrid.upTo(model.capacity(everything), model.isPages()).stream()
            .map(Capacity::limit)
            .toList());
  }

  /** The most that any size is known to hit. */
  public double ceiling() {
    return outlook.hitRate(model.policy, null);
  }

  /** The size that holds every key, or else the largest of which enough is known. */
  public long everything() {
    return everything;
  }

  public Point at(long size) {
    measure(List.of(size));
    return new Point(model.capacity(size), Objects.requireNonNull(rates.get(size)));
  }

  /** In order of size, from 0. */
  public List<Point> points() {
    return List.copyOf(rates.keySet()).stream().map(this::at).toList();
  }

  /** Adds the sizes that show the curve's shape. Replays are spent only where a cliff may hide. */
  void survey() {
    if (free) {
      refine(0.005, 1.01, (points, i) -> true);
    } else {
      refine(
          0.05, 1.05, (points, i) -> i < 2 || slope(points, i) > FLATTENING * slope(points, i - 1));
    }
  }

  /** Adds sizes up to a limit, so that little hit rate lies between any two. */
  public void fillUpTo(long limit) {
    at(limit);
    refine(free ? 0.0005 : 0.01, free ? 1 : 1.01, (points, i) -> points.get(i).size() <= limit);
  }

  /** The gain for each unit of size from the point before this one. */
  static double slope(List<Point> points, int i) {
    return (points.get(i).hitRate() - points.get(i - 1).hitRate())
        / (double) (points.get(i).size() - points.get(i - 1).size());
  }

  /**
   * Splits each wanted gap, known by its upper point, until it spans at most {@code step} in hit
   * rate or the factor {@code closest} in size.
   */
  private void refine(double step, double closest, BiPredicate<List<Point>, Integer> wanted) {
    List<Long> middles = new ArrayList<>();
    do {
      middles.clear();
      List<Point> points = points();
      for (int i = 1; i < points.size(); i++) {
        Point low = points.get(i - 1);
        Point high = points.get(i);
        double gain = high.hitRate() - low.hitRate();
        // Below the grid there is rarely anything of interest, unless most hits lie there.
        boolean wide =
            low.size() == 0
                ? gain > 10 * step
                : gain > step && (double) high.size() > (double) low.size() * closest;
        long middle =
            rounded(
                low.size() == 0
                    ? high.size() / 4
                    : Math.round(Math.sqrt((double) low.size() * (double) high.size())));
        if (wide && wanted.test(points, i) && middle > low.size() && middle < high.size()) {
          middles.add(middle);
        }
      }
      measure(middles);
    } while (!middles.isEmpty());
  }

  /** Exact where LRU's curve applies, and to a few significant digits elsewhere. */
  public Optional<Point> smallestReaching(double hitRate) {
    if (hitRate > ceiling() + CacheModel.TOLERANCE) {
      return Optional.empty();
    }

    for (int slack = 2; firstReaching(hitRate).isEmpty(); slack *= 2) {
      if (slack > outlook.slack() || everything > Capacity.MAX_LIMIT / slack) {
        return Optional.empty();
      }
      at(everything * slack);
    }
    while (true) {
      long enough = firstReaching(hitRate).orElseThrow();
      long tooSmall = Objects.requireNonNullElse(rates.lowerKey(enough), 0L);
      // Always two tries a round, so that the answer does not depend on the number of threads.
      long third = (enough - tooSmall + 2) / 3;
      List<Long> tries =
          Stream.of(tooSmall + third, enough - third)
              .map(this::rounded)
              .filter(size -> size > tooSmall && size < enough)
              .toList();
      if (tries.isEmpty()) {
        return Optional.of(at(enough));
      }
      measure(tries);
    }
  }

  public static long rounded(long size, int digits) {
    return BigDecimal.valueOf(size).round(new MathContext(digits)).longValue();
  }

  /** With no more digits than this curve can tell apart, and at most three. */
  long roughly(long size) {
    return rounded(size, free ? 3 : outlook.digits());
  }

  @Nullable Double today() {
    return model.hitRateToday(outlook);
  }

  private Optional<Long> firstReaching(double hitRate) {
    return rates.entrySet().stream()
        .filter(point -> point.getValue() >= hitRate - ROUNDING)
        .map(Map.Entry::getKey)
        .findFirst();
  }

  private long rounded(long size) {
    return free ? size : roughly(size);
  }

  void measure(List<Long> sizes) {
    List<Long> untried =
        sizes.stream().distinct().filter(size -> !rates.containsKey(size)).toList();
    Function<Long, Double> replay = size -> outlook.hitRate(model.policy, model.capacity(size));
    List<Double> found =
        free || untried.size() < 2
            ? untried.stream().map(replay).toList()
            : workers.map("Searching", untried, replay);
    for (int i = 0; i < untried.size(); i++) {
      rates.put(untried.get(i), found.get(i));
    }
  }
}
