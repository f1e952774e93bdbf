package dev.hitcurve.storage;

import dev.hitcurve.replay.SizeGrid;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.storage.cost.CostCurve;
import dev.hitcurve.storage.cost.Priced;
import dev.hitcurve.storage.cost.Workload;
import dev.hitcurve.storage.device.Hardware;
import dev.hitcurve.support.Workers;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The one thing to do about a stream's memory or device, and how it would then fare. */
public record Recommendation(Kind kind, Priced option) {
  /** More memory is of no use once it would save less than this share of the time. */
  public static final double WORTHWHILE = 0.05;

  /** Why this option. */
  public enum Kind {
    /** Memory and device together cost least. */
    CHEAPEST,
    /** The trace is too short to price, and more memory would save next to no time. */
    ENOUGH,
    /** The least memory with which the device keeps up. */
    TO_KEEP_UP,
    /** A cache costs more than it saves. */
    DOES_NOT_PAY,
    /** Even memory for all the data saves next to no time. */
    DOES_NOT_HELP,
    /** No memory lets the store keep up, and this is the cheapest device that does. */
    OTHER_DEVICE,
    /** Nothing keeps up. The option is the store with memory for all the data. */
    NONE
  }

  static Recommendation of(
      Workload workload, PolicySpec policy, CostCurve cost, Hardware hardware, Workers workers) {
    List<Priced> sizes = candidates(workload, policy, cost, hardware, workers);
    Priced largest = sizes.get(sizes.size() - 1);
    List<Priced> fit = keepingUp(sizes);
    if (fit.isEmpty()) {
      return keepingUp(cost.alternatives()).stream()
          .min(Comparator.comparingDouble(priced -> priced.store().dollars()))
          .map(priced -> new Recommendation(Kind.OTHER_DEVICE, priced))
          .orElse(new Recommendation(Kind.NONE, largest));
    }
    CostCurve.Payback payback = cost.payback();
    if (payback != null) {
      Priced cheapest = payback.cheapest();
      if (fit.contains(cheapest)) {
        return new Recommendation(
            payback.negligible() ? Kind.DOES_NOT_PAY : Kind.CHEAPEST, cheapest);
      }
      return new Recommendation(
          Kind.TO_KEEP_UP,
          fit.stream()
              .filter(size -> size.load().bytes() > cheapest.load().bytes())
              .findFirst()
              .orElse(fit.get(fit.size() - 1)));
    }
    Priced enough =
        fit.stream()
            .filter(
                size ->
                    (1 - WORTHWHILE) * size.service().meanNanos() <= largest.service().meanNanos())
            .findFirst()
            .orElse(fit.get(fit.size() - 1));
    boolean useless = enough.equals(sizes.get(0)) && largest.load().result().hitRate() < WORTHWHILE;
    return new Recommendation(useless ? Kind.DOES_NOT_HELP : Kind.ENOUGH, enough);
  }

  /** The sizes that are shown and those of the usual grid, the smallest first. */
  private static List<Priced> candidates(
      Workload workload, PolicySpec policy, CostCurve cost, Hardware hardware, Workers workers) {
    List<Capacity> shown =
        cost.points().stream().map(point -> point.load().result().capacity()).toList();
    List<Capacity> missing =
        SizeGrid.of(workload.simulator(), shown.get(0).weighted()).stream()
            .filter(size -> !shown.contains(size))
            .toList();
    return Stream.concat(
            cost.points().stream(),
            workers
                .map("Pricing", missing, size -> Priced.of(workload, policy, size, hardware))
                .stream())
        .sorted(Comparator.comparingLong(point -> point.load().bytes()))
        .toList();
  }

  private static List<Priced> keepingUp(List<Priced> options) {
    return options.stream().filter(option -> !option.service().pace().fallsBehind()).toList();
  }
}
