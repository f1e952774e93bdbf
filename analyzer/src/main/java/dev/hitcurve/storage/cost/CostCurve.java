package dev.hitcurve.storage.cost;

import dev.hitcurve.replay.SizeGrid;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.storage.device.Hardware;
import dev.hitcurve.storage.device.Raid;
import dev.hitcurve.storage.device.Store;
import dev.hitcurve.support.Workers;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Time and money against size, and the five-minute rule applied to the stream.
 *
 * @param traceSeconds null if the trace has no clock
 * @param points in order of size
 * @param chosen the size that the other results are for
 * @param alternatives that size on the store and on each other device
 * @param payback null if the trace is shorter than the interval, or has no clock
 */
public record CostCurve(
    double intervalSeconds,
    @Nullable Double traceSeconds,
    List<Priced> points,
    Priced chosen,
    List<Priced> alternatives,
    @Nullable Payback payback) {
  private static final int STEP_DOWN = 8;
  private static final int ROUNDS_ON_A_CURVE = 30;
  private static final int ROUNDS_OF_REPLAYS = 4;

  /** {@code cheapest} is the size at which more memory stops paying. */
  public record Payback(Priced cheapest, QuickReuse reuse) {}

  public static CostCurve of(
      Workload workload,
      PolicySpec policy,
      List<Capacity> sizes,
      Capacity chosen,
      Hardware hardware,
      Workers workers) {
    double entry = workload.entryBytes();
    double interval = hardware.breakEvenSeconds(entry);
    Double span = workload.seconds();
    Double seconds = span != null && span >= interval ? span : null;
    Function<Long, Priced> price =
        limit ->
            Priced.of(
                Load.of(workload, policy, new Capacity(limit, chosen.weighted())),
                hardware.ram(),
                hardware.store(),
                entry,
                seconds);
    Map<Long, Priced> points = new TreeMap<>();
    add(points, Stream.concat(sizes.stream(), Stream.of(chosen)), price, workers);

    Payback payback = null;
    if (seconds != null) {
      Priced cheapest = cheapest(workload, policy, chosen.weighted(), price, workers);
      points.put(cheapest.load().result().capacity().limit(), cheapest);
      payback = new Payback(cheapest, QuickReuse.of(workload, interval, seconds));
    }
    Priced atChosen = Objects.requireNonNull(points.get(chosen.limit()));
    List<Priced> alternatives =
        Stream.concat(
                Stream.of(hardware.store()),
                hardware.alternatives().stream().map(device -> new Store(device, Raid.SINGLE)))
            .distinct()
            .map(store -> Priced.of(atChosen.load(), hardware.ram(), store, entry, null))
            .toList();
    return new CostCurve(
        interval, span, List.copyOf(points.values()), atChosen, alternatives, payback);
  }

  /** Starts from the usual grid, so that the answer does not depend on the sizes that are shown. */
  private static Priced cheapest(
      Workload workload,
      PolicySpec policy,
      boolean weighted,
      Function<Long, Priced> price,
      Workers workers) {
    List<Capacity> grid = SizeGrid.of(workload.simulator(), weighted);
    NavigableMap<Long, Priced> tried = new TreeMap<>();
    add(tried, grid.stream(), price, workers);
    ToDoubleFunction<Priced> total = point -> Objects.requireNonNull(point.totalDollars());
    double least = tried.values().stream().mapToDouble(total).min().orElseThrow();
    // A smaller cache can win only if its misses alone cost less, and a larger only if its RAM
    // does.
    while (tried.firstKey() > 0
        && Objects.requireNonNull(tried.firstEntry().getValue().storeDollars()) < least) {
      tried.computeIfAbsent(tried.firstKey() / STEP_DOWN, price);
    }
    if (tried.lastEntry().getValue().ramDollars() < least) {
      tried.computeIfAbsent(Math.min(Capacity.MAX_LIMIT, 2 * tried.lastKey()), price);
    }
    boolean quick =
        workload.simulator().hasCurve(policy, grid.get(0)) && !Runs.areVisibleIn(workload.stream());
    return Minimum.near(
        tried, price, total, quick ? ROUNDS_ON_A_CURVE : ROUNDS_OF_REPLAYS, workers);
  }

  private static void add(
      Map<Long, Priced> points,
      Stream<Capacity> sizes,
      Function<Long, Priced> price,
      Workers workers) {
    List<Long> limits =
        sizes.map(Capacity::limit).distinct().filter(limit -> !points.containsKey(limit)).toList();
    List<Priced> priced = workers.map("Pricing", limits, price);
    for (int i = 0; i < limits.size(); i++) {
      points.put(limits.get(i), priced.get(i));
    }
  }
}
