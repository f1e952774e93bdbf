package dev.hitcurve.storage.cost;

import com.google.common.primitives.Doubles;
import dev.hitcurve.model.StreamKind;
import dev.hitcurve.replay.SizeGrid;
import dev.hitcurve.replay.cache.Traffic;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.storage.device.Hardware;
import dev.hitcurve.storage.device.Raid;
import dev.hitcurve.storage.device.Store;
import dev.hitcurve.support.Workers;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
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
  private static final int LEAST_CACHE_BYTES = 4096;
  private static final int BUFFER_BYTES = 1 << 20;
  private static final double NEXT_TO_NONE = 0.01;

  /**
   * {@code cheapest} is the size at which more memory stops paying.
   *
   * @param negligible whether it hardly hits, or is a mere buffer beside the data
   */
  public record Payback(Priced cheapest, boolean negligible, QuickReuse reuse) {
    /** Whether it is negligible in size alone: under a MiB, but of use. */
    public boolean isBuffer() {
      return negligible && cheapest.load().result().hitRate() >= NEXT_TO_NONE;
    }
  }

  private record Trial(long limit, double ramDollars, double storeDollars) {
    double total() {
      return ramDollars + storeDollars;
    }
  }

  public static CostCurve of(
      Workload workload,
      PolicySpec policy,
      List<Capacity> sizes,
      Capacity chosen,
      Hardware hardware,
      Workers workers) {
    double interval = hardware.breakEvenSeconds(workload.entryBytes());
    Double seconds = secondsToJudgeBy(workload, hardware);
    Long cheapest =
        seconds == null
            ? null
            : (Long) cheapest(workload, policy, chosen, hardware, seconds, workers);
    List<Long> limits =
        Stream.of(
                sizes.stream().map(Capacity::limit),
                Stream.of(chosen.limit()),
                Stream.ofNullable(cheapest))
            .flatMap(part -> part)
            .distinct()
            .sorted()
            .toList();
    List<Store> stores =
        Stream.concat(
                Stream.of(hardware.store()),
                hardware.alternatives().stream().map(device -> new Store(device, Raid.SINGLE)))
            .distinct()
            .toList();
    List<List<Priced>> priced =
        workers.map(
            "Pricing",
            limits,
            limit ->
                Priced.onEach(
                    limit == chosen.limit() ? stores : stores.subList(0, 1),
                    workload,
                    policy,
                    chosen.withLimit(limit),
                    hardware));
    List<Priced> points = priced.stream().map(onEach -> onEach.get(0)).toList();
    List<Priced> alternatives = priced.get(limits.indexOf(chosen.limit()));
    Payback payback = null;
    if (seconds != null) {
      Priced point = points.get(limits.indexOf(cheapest));
      payback =
          new Payback(
              point,
              isNegligible(point.load(), workload),
              QuickReuse.of(workload, interval, seconds));
    }
    return new CostCurve(
        interval, workload.seconds(), points, alternatives.get(0), alternatives, payback);
  }

  /** The trace's length; null if it is too short to show which reuses pay. */
  static @Nullable Double secondsToJudgeBy(Workload workload, Hardware hardware) {
    Double span = workload.seconds();
    return span != null && span > 0 && span >= hardware.breakEvenSeconds(workload.entryBytes())
        ? span
        : null;
  }

  private static boolean isNegligible(Load load, Workload workload) {
    return load.result().hitRate() < NEXT_TO_NONE
        || load.bytes()
            < Doubles.constrainToRange(
                NEXT_TO_NONE * workload.footprintBytes(), LEAST_CACHE_BYTES, BUFFER_BYTES);
  }

  /** Starts from the usual grid, so that the answer does not depend on the sizes that are shown. */
  private static long cheapest(
      Workload workload,
      PolicySpec policy,
      Capacity any,
      Hardware hardware,
      double seconds,
      Workers workers) {
    boolean quick =
        workload.simulator().hasCurve(policy, any) && workload.stream().kind() != StreamKind.PAGES;
    Function<Long, Trial> price =
        limit -> {
          Capacity capacity = any.withLimit(limit);
          return new Trial(
              limit,
              workload.bytes(capacity) * hardware.ram().dollarsPerByte(),
              hardware.store().dollars()
                  * busySeconds(workload, policy, capacity, hardware)
                  / seconds);
        };
    NavigableMap<Long, Trial> tried = new TreeMap<>();
    List<Capacity> grid = SizeGrid.of(workload.simulator(), any.weighted());
    workers
        .map("Pricing", grid, size -> price.apply(size.limit()))
        .forEach(trial -> tried.put(trial.limit, trial));
    double least = tried.values().stream().mapToDouble(Trial::total).min().orElseThrow();
    // A smaller cache can win only if its misses alone cost less, and a larger only if its RAM
    // does.
    while (tried.firstKey() > 0 && tried.firstEntry().getValue().storeDollars < least) {
      tried.computeIfAbsent(tried.firstKey() / STEP_DOWN, price);
    }
    if (tried.lastEntry().getValue().ramDollars < least) {
      tried.computeIfAbsent(Math.min(Capacity.MAX_LIMIT, 2 * tried.lastKey()), price);
    }
    return Minimum.near(
            tried, price, Trial::total, quick ? ROUNDS_ON_A_CURVE : ROUNDS_OF_REPLAYS, workers)
        .limit;
  }

  /** Without timing each request, where the totals of a result tell. */
  private static double busySeconds(
      Workload workload, PolicySpec policy, Capacity capacity, Hardware hardware) {
    Result result = workload.simulator().quickest(policy, capacity);
    Traffic traffic = result.traffic();
    Store store = hardware.store();
    if (traffic != null) {
      long random = traffic.randomReads() + traffic.writeRequests();
      return store.busySeconds(
          workload.entryBytes(),
          (double) traffic.randomReads(),
          (double) traffic.writeRequests(),
          (double) (traffic.pagesRead() + traffic.pagesWritten() - random));
    }
    return capacity.weighted() || workload.stream().kind() == StreamKind.PAGES
        ? Priced.of(workload, policy, capacity, hardware).service().busySeconds()
        : store.busySeconds(workload.entryBytes(), (double) result.misses().total(), 0, 0);
  }
}
